# Three columns: bent about both axes, circular, and slender with its bars left to the program.
formato: 1
progetto:
  titolo: Pilastri isolati
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C25/30
  acciaio: B450C
elementi:
  - id: P1
    tipo: pilastro
    sezione: {b: 30 cm, h: 40 cm}
    copriferro: 35 mm
    altezza: 2.8 m
    barre: {diametro: 16 mm, lato_b: 3, lato_h: 3}
    staffe: Ø8/15 cm
    sollecitazioni:
      - {nome: SLU1, N: 900 kN, Mx: 60 kNm, My: 25 kNm, V: 40 kN, Vx: 15 kN}
      - {nome: SLU2, N: 450 kN, Mx: -85 kNm, V: -55 kN}
      - {nome: rara, stato: rara, N: 650 kN, Mx: 40 kNm, My: 15 kNm}
      - {nome: frequente, stato: frequente, N: 300 kN, Mx: -50 kNm}
      - {nome: permanente, stato: quasi permanente, N: 500 kN, Mx: 25 kNm}

  - id: P2
    tipo: pilastro
    sezione: {forma: circolare, D: 40 cm}
    copriferro: 35 mm
    altezza: 3 m
    barre: 8Ø16
    staffe: Ø8/15 cm
    sollecitazioni:
      - {nome: SLU1, N: 800 kN, Mx: 70 kNm, My: 40 kNm, V: 45 kN, Vx: 20 kN}
      - {nome: rara, stato: rara, N: 560 kN, Mx: 45 kNm, My: 20 kNm}

  - id: P3
    tipo: pilastro
    sezione: 35x35 cm
    copriferro: 35 mm
    altezza: 5.5 m
    barre: auto
    staffe: auto
    sollecitazioni:
      - {nome: SLU1, N: 700 kN, Mx: 35 kNm, V: 12 kN}
