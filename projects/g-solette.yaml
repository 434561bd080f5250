# Slabs whose forces have a closed form.
formato: 1
progetto:
  titolo: Solette in forma chiusa
materiali: {calcestruzzo: C25/30, acciaio: B450C}
elementi:
  - id: L1
    tipo: soletta
    spessore: 20 cm
    campate: [4 m]
    inclinazione: 30°
    alzata: 16 cm
    larghezza_appoggi: 40 cm
    copriferro: 30 mm
    carichi: &carichi
      - {tipo: G2, q: 2 kN/m2}
      - {tipo: Q, categoria: A scale e balconi}
    barre: {inf: Ø14/15 cm}
  - id: L2
    tipo: soletta
    spessore: 16 cm
    campate: [1.5 m]
    vincoli: [incastro, libero]
    larghezza_appoggi: 50 cm
    copriferro: 30 mm
    carichi: *carichi
    barre:
      - {lato: sup, barre: Ø12/15 cm, gancio_dx: 9 cm}
