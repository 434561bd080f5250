# An invented foundation beam under three columns.
formato: 1
progetto:
  titolo: Trave di fondazione
materiali: {calcestruzzo: C25/30, acciaio: B450C}
elementi:
  - id: TF1
    tipo: trave_di_fondazione
    sezione: {forma: T rovescia, b: 100 cm, h: 100 cm, bw: 40 cm, hf: 40 cm}
    campate: [1 m, 5 m, 5 m, 1 m]
    larghezza_appoggi: 40 cm
    terreno: {k: 30000 kN/m3, phi: 30°, c: 0 kPa, gamma: 18 kN/m3, profondita: 1.2 m}
    copriferro: 40 mm
    carichi:
      - {tipo: G1, F: 300 kN, z: 1 m}
      - {tipo: G1, F: 520 kN, z: 6 m}
      - {tipo: G1, F: 320 kN, z: 11 m}
      - {tipo: G2, nome: tamponatura, q: 6 kN/m}
      - {tipo: Q, categoria: A, F: 60 kN, z: 1 m}
      - {tipo: Q, categoria: A, F: 120 kN, z: 6 m}
      - {tipo: Q, categoria: A, F: 70 kN, z: 11 m}
    barre: auto
    staffe: auto
