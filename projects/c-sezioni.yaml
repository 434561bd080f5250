# Case C: two sections of a 10 m T beam. The flange depth is assumed from the area of concrete.
formato: 1
progetto:
  titolo: Trave a T di 10 m, verifica delle sezioni
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: {Rck: 35 MPa, inerte: 16 mm}
  acciaio: B450C
opzioni:
  legame: stress-block
  cot_theta: 1
  tolleranza_copriferro: 5 mm    # as the exercise takes it
elementi:
  - id: mezzeria
    tipo: sezione
    sezione: &T {forma: T, b: 40 cm, h: 85 cm, bw: 20 cm, hf: 35 cm}
    copriferro: 30 mm
    staffe: Ø8/30 cm
    armatura: {sup: 2Ø28, inf: [2Ø28, 2Ø28, 2Ø28]}
    sollecitazioni:
      - {nome: SLU, M: 937.5 kNm, V: 0 kN}

  # As in the exercise, the tension steel stays at d = 742 mm when bars are cut off.
  - id: appoggio
    tipo: sezione
    sezione: *T
    copriferro: 30 mm
    staffe: {diametro: 8 mm, passo: 10 cm, bracci: 3}
    armatura:
      - {barre: 2Ø28, y: 52 mm}
      - {barre: 2Ø28, y: 742 mm}
    sollecitazioni:
      - {nome: SLU, M: 178 kNm, V: 375 kN}
