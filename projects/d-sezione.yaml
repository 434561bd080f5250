# Case D: three layers of steel, with the factors and the 1% steel strain limit of pre-2008 practice.
formato: 1
progetto:
  titolo: Sezione con tre livelli di armatura
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: {Rck: 25 MPa, gamma_c: 1.6}
  acciaio: {fyk: 435 MPa, Es: 210000 MPa, eps_su: 0.01}
opzioni:
  legame: stress-block
elementi:
  - id: D
    tipo: sezione
    sezione: {b: 40 cm, h: 60 cm}
    armatura:
      - {area: 804 mm2, y: 30 mm}
      - {area: 402 mm2, y: 300 mm}
      - {area: 1206 mm2, y: 570 mm}
    sollecitazioni:
      - {nome: mezzeria, M: 159.4 kNm}
