# Weightless beams on Winkler soil under a central force: one all in contact, one that lifts.
formato: 1
progetto:
  titolo: Travi su suolo elastico
materiali: {calcestruzzo: C25/30, acciaio: B450C}
elementi:
  - &trave
    id: W1
    tipo: trave_di_fondazione
    sezione: 100x80 cm
    copriferro: 40 mm
    campate: [4 m, 4 m]
    terreno: {k: 30000 kN/m3, resistenza: 200 kPa}
    peso_proprio: no
    carichi: [{tipo: SLU, F: 600 kN, z: 4 m}]
    barre:
      - {lato: inf, barre: 8Ø20, gancio_sx: 40 cm, gancio_dx: 40 cm}
      - {lato: sup, barre: 6Ø20, gancio_sx: 40 cm, gancio_dx: 40 cm}
    staffe: Ø10/20 cm a 4 bracci
  - <<: *trave
    id: W2
    campate: [12 m, 12 m]
    carichi: [{tipo: SLU, F: 600 kN, z: 12 m}]
