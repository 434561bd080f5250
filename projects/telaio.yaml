# A two-bay, three-storey frame with a balcony and wind; all its reinforcement is designed.
formato: 1
progetto:
  titolo: Telaio a due campate e tre piani
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C28/35
  acciaio: B450C
elementi:
  - id: F1
    tipo: telaio
    campate: [5 m, 6 m]
    piani: [3.4 m, 3.1 m, 3.1 m]
    sbalzi: {sx: 1.4 m, piani: [1, 2]}
    copriferro: 35 mm
    travi:
      sezione: {b: 30 cm, h: 50 cm}
      fascia_piena: {sporgenza: 20 cm, spessore: 24 cm}
      barre: auto
      staffe: auto
    pilastri:
      - {sezione: 35x40 cm, barre: auto, staffe: auto}
      - {fili: B, piani: 1, sezione: 40x65 cm}
      - {piani: 3, sezione: 30x35 cm}
    carichi:
      - {tipo: G1, nome: solaio, q: 14 kN/m}
      - {tipo: G2, nome: finiture e tramezzi, q: 12 kN/m, piani: [1, 2]}
      - {tipo: G2, nome: copertura, q: 8 kN/m, piani: 3}
      - {tipo: G2, nome: tamponamenti, F: 25 kN, fili: [A, C], piani: [1, 2]}
      - {tipo: Q, categoria: A, q: 9 kN/m, piani: [1, 2]}
      - {tipo: Q, categoria: neve, q: 4 kN/m, piani: 3}
      - {tipo: Q, categoria: vento, H: 12 kN}
