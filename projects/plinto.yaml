# A pad footing that lifts at a corner under the earthquake, with its bars left to the program.
formato: 1
progetto:
  titolo: Plinto isolato
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C25/30
  acciaio: B450C
elementi:
  - id: PL1
    tipo: plinto
    pianta: {bx: 2.6 m, by: 2.2 m}
    altezza: 60 cm
    pilastro: {bx: 50 cm, by: 30 cm, diametro: 18 mm}
    copriferro: 40 mm
    terreno: {phi: 32°, gamma: 19 kN/m3, profondita: 1.4 m, falda: 2.5 m, k: 30000 kN/m3}
    barre: auto
    sollecitazioni:
      - {nome: SLU1, N: 1100 kN, Mx: 25 kNm, My: 60 kNm, Vx: 30 kN, Vy: 10 kN}
      - {nome: Sisma, stato: SLV, N: 650 kN, Mx: 110 kNm, My: 330 kNm, Vx: 120 kN, Vy: 40 kN}
      - {nome: SLE, stato: rara, N: 790 kN, My: 40 kNm}
      - {nome: SLE, stato: frequente, N: 700 kN, My: 35 kNm}
      - {nome: SLE, stato: quasi permanente, N: 670 kN, My: 30 kNm}
