  - id: T1
    tipo: trave
    sezione: {b: 30 cm, h: 50 cm}       # oppure un elenco, una per campata
    copriferro: 35 mm                   # oppure auto
    campate: [5 m, 4 m]                 # tra gli assi
    vincoli: [appoggio, appoggio, appoggio]   # anche incastro, e libero per la punta di uno sbalzo
    larghezza_appoggi: 30 cm
    carichi:                            # il peso proprio è aggiunto dal programma
      - {tipo: G1, nome: solaio, q: 15 kN/m}
      - {tipo: G2, nome: parete, F: 20 kN, z: 2 m}
      - {tipo: Q, categoria: A, q: 10 kN/m}
    # «rcreport design» sostituisce auto con le armature scelte, che poi puoi modificare.
    barre: auto                         # oppure: [{lato: inf, barre: 3Ø16}, {lato: sup, barre: 3Ø16}]
    staffe: auto                        # oppure: Ø8/15 cm
