  - id: P1
    tipo: pilastro
    sezione: {b: 30 cm, h: 40 cm}       # oppure {forma: circolare, D: 40 cm}, con barre: 8Ø16
    copriferro: 35 mm
    altezza: 3 m                        # è anche la lunghezza libera, se non indichi l0
    barre: {diametro: 16 mm, lato_b: 3, lato_h: 3}   # per lato, spigoli compresi; oppure auto
    staffe: Ø8/15 cm                    # oppure auto
    # sisma: {duttilita: B}             # regole del §7.4: servono righe con «stato: SLV», e per le zone
    #                                   # critiche staffe: {diametro: 8 mm, passo: 15 cm, passo_critico: 10 cm}
    sollecitazioni:                     # Mx e V agiscono lungo h; My e Vx lungo b
      - {nome: SLU1, N: 700 kN, Mx: 60 kNm, My: 25 kNm, V: 40 kN}
      - {nome: SLE, stato: rara, N: 500 kN, Mx: 40 kNm, My: 15 kNm}
      - {nome: SLE, stato: frequente, N: 450 kN, Mx: 35 kNm}
      - {nome: SLE, stato: quasi permanente, N: 420 kN, Mx: 30 kNm}
