  - id: R1
    tipo: soletta                       # una striscia di un metro: balcone, pianerottolo, rampa
    spessore: 18 cm
    campate: [1 m, 2.1 m, 1 m]          # i tratti, in pianta
    inclinazione: [0°, 30°, 0°]
    alzata: 17 cm                       # aggiunge il peso dei gradini
    # vincoli: [appoggio, libero, libero, appoggio]   # uno per nodo; un balcone: [incastro, libero]
    larghezza_appoggi: 30 cm
    larghezza: 1.2 m                    # per la distinta
    copriferro: auto
    carichi:                            # per metro quadrato in pianta
      - {tipo: G2, nome: finiture, q: 1.2 kN/m2}
      - {tipo: Q, categoria: A scale e balconi}
    barre: auto                         # oppure {inf: Ø14/15 cm, sup: Ø8/25 cm}
    ripartizione: auto
