# Case D from its loads, with the factors of pre-2008 practice. The stirrups are assumed.
formato: 1
progetto:
  titolo: Trave con tre livelli di armatura
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: {Rck: 25 MPa, gamma_c: 1.6}
  acciaio: {fyk: 435 MPa, Es: 210000 MPa, eps_su: 0.01}
opzioni:
  legame: stress-block
  gamma: {G1: [1.0, 1.4], Q: [0, 1.5]}
elementi:
  - id: D
    tipo: trave
    sezione: {b: 40 cm, h: 60 cm}
    copriferro: auto
    campate: [5 m]
    peso_proprio: false
    carichi:
      - {tipo: G1, q: 15 kN/m}
      - {tipo: Q, categoria: A, q: 20 kN/m}
    barre:
      - {area: 804 mm2, y: 30 mm}
      - {area: 402 mm2, y: 300 mm}
      - {area: 1206 mm2, y: 570 mm}
    staffe: Ø8/15 cm
