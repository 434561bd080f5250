# Published examples of punching and of bearing capacity.
formato: 1
progetto:
  titolo: Fondazioni di riferimento
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C30/37
  acciaio: B450C
elementi:
  - id: P1
    tipo: plinto
    pianta: {bx: 2.5 m, by: 2.5 m}
    altezza: 65 cm
    pilastro: {bx: 40 cm, by: 40 cm}
    copriferro: 40 mm
    terreno: {resistenza: 300 kPa, gamma: 18 kN/m3, profondita: 65 cm}
    barre: Ø16/20 cm
    sollecitazioni:
      - {nome: SLU, N: 1530 kN}
  # With 75.4 kN of footing and soil, the base takes the source's 200 kN, 30 kNm and 88 kNm.
  - id: P2
    tipo: plinto
    pianta: {bx: 1 m, by: 6 m}
    altezza: 40 cm
    pilastro: {bx: 40 cm, by: 4 m}
    copriferro: 40 mm
    terreno: {phi: 30°, gamma: 10 kN/m3, profondita: 75 cm}
    barre: auto
    sollecitazioni:
      - {nome: E, stato: SLV, N: 124.6 kN, Mx: 76 kNm, My: 6 kNm, Vx: 60 kN, Vy: 30 kN}
