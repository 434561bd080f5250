# Case C: a 10 m T beam designed from its load, with the diameters that the exercise uses.
formato: 1
progetto:
  titolo: Trave a T di 10 m, progetto delle armature
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: {Rck: 35 MPa, inerte: 16 mm}
  acciaio: B450C
opzioni:
  legame: stress-block
  cot_theta: 1
  tolleranza_copriferro: 5 mm    # as the exercise takes it
  diametri: [Ø28]
  diametri_staffe: [Ø8]
elementi:
  - id: C
    tipo: trave
    sezione: {forma: T, b: 40 cm, h: 85 cm, bw: 20 cm, hf: 35 cm}
    copriferro: 30 mm
    campate: [10 m]
    peso_proprio: false
    carichi:
      - {tipo: SLU, q: 75 kN/m}
    barre: auto    # `rcreport design` writes the bars here
    staffe: auto
