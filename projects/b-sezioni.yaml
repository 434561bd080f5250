# Case B: the four sections of an 8 m beam, with the corrected stirrups.
formato: 1
progetto:
  titolo: Trave di 8 m, verifica delle sezioni
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: Rck 35
  acciaio: B450C
opzioni:
  legame: stress-block
  cot_theta: 1
  tolleranza_copriferro: 0 mm    # as the exercise takes it
elementi:
  - id: sinistra
    tipo: sezione
    sezione: {b: 30 cm, h: 70 cm}
    copriferro: 25 mm
    staffe: Ø8/10 cm
    armatura: {sup: 4Ø18, inf: 3Ø18}
    sollecitazioni:
      - {nome: SLU, M: -200 kNm, V: 221 kN}

  - id: campata
    tipo: sezione
    sezione: {b: 30 cm, h: 70 cm}
    copriferro: 25 mm
    staffe: Ø8/20 cm
    armatura: {sup: 2Ø18, inf: 4Ø18}
    sollecitazioni:
      - {nome: positivo, M: 207 kNm, V: 0 kN}
      - {nome: negativo, M: -31 kNm, V: 109 kN}   # assumed, to show the hogging resistance

  - id: destra
    tipo: sezione
    sezione: {b: 30 cm, h: 70 cm}
    copriferro: 25 mm
    staffe: Ø8/5 cm
    armatura: {sup: 6Ø18, inf: 3Ø18}
    sollecitazioni:
      - {nome: SLU, M: -352 kNm, V: -259 kN}
