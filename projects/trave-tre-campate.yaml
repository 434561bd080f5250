# A three-span beam whose bars and stirrups the program designs.
formato: 1
progetto:
  titolo: Trave a tre campate
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C25/30
  acciaio: B450C
elementi:
  - id: T1
    tipo: trave
    sezione: {b: 30 cm, h: 50 cm}
    copriferro: 35 mm
    campate: [5 m, 6 m, 4.5 m]
    larghezza_appoggi: 30 cm
    carichi:
      - {tipo: G1, nome: solaio, q: 15 kN/m}
      - {tipo: G2, nome: finiture, q: 10 kN/m}
      - {tipo: G2, nome: parete, F: 20 kN, z: 7 m}
      - {tipo: Q, categoria: A, q: 10 kN/m}
    barre: auto
    staffe: auto
