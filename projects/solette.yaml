# A flight between two landings, with its bars designed, and a balcony with its bars given.
formato: 1
progetto:
  titolo: Scala e balcone
materiali: {calcestruzzo: C25/30, acciaio: B450C}
elementi:
  - id: R1
    tipo: soletta
    spessore: 20 cm
    campate: [1.1 m, 2.4 m, 1.1 m]
    inclinazione: [0°, 30°, 0°]
    alzata: 17 cm
    larghezza: 1.2 m
    larghezza_appoggi: 30 cm
    copriferro: auto
    carichi:
      - {tipo: G2, nome: finiture, q: 1.2 kN/m2}
      - {tipo: Q, categoria: A scale e balconi}
    barre: auto
  - id: B1
    tipo: soletta
    spessore: 16 cm
    campate: [1.5 m]
    vincoli: [incastro, libero]
    larghezza_appoggi: 40 cm
    altezza_parapetto: 1.1 m
    copriferro: 30 mm
    carichi:
      - {tipo: G2, nome: finiture, q: 1.5 kN/m2}
      - {tipo: G2, nome: ringhiera, F: 0.5 kN, z: 1.5 m}
      - {tipo: Q, categoria: A scale e balconi}
    barre:
      - {lato: sup, barre: Ø12/15 cm, a: 1.47 m, gancio_sx: 9 cm, gancio_dx: 9 cm}
      - {lato: inf, barre: Ø8/25 cm, a: 1.47 m}
    ripartizione: Ø8/25 cm
