# Case F4: spans, loads and factors from Hulse and Mosley, Reinforced Concrete Design by Computer
# (1986), 2.3.6, as quoted in PyCBA's documentation. The section and its steel are assumed.
formato: 1
progetto:
  titolo: Trave continua a tre campate
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C28/35
  acciaio: B450C
opzioni:
  gamma: {G1: [1.0, 1.4], Q: [0, 1.6]}
elementi:
  - id: F4
    tipo: trave
    sezione: {b: 30 cm, h: 55 cm}
    copriferro: 35 mm
    campate: [6 m, 4 m, 6 m]
    larghezza_appoggi: 30 cm
    peso_proprio: false
    carichi:
      - {tipo: G1, q: 25 kN/m}
      - {tipo: Q, categoria: A, q: 10 kN/m}
    barre:
      - {lato: inf, barre: 2Ø20, gancio_sx: 40 cm, gancio_dx: 40 cm}
      - {lato: inf, barre: 2Ø18, da: 0.1 m, a: 5.3 m, gancio_sx: 35 cm}
      - {lato: inf, barre: 2Ø18, da: 10.7 m, a: 15.9 m, gancio_dx: 35 cm}
      - {lato: sup, barre: 2Ø20}
      - {lato: sup, barre: 2Ø18, da: 4 m, a: 12 m}
    staffe: Ø8/20 cm
