# Published sections.
# F1: Fortezza-Ponte Gardena railway, relazione IB0U 1.A.E.ZZ CL GA.00.3.001 rev. A, sheet 61.
# F2, F3: European Concrete Platform, Eurocode 2 Worked Examples (2017), 6.1 and 7.3.
# The ultimate moments and shears are assumed: the sources are used for their resistances.
formato: 1
progetto:
  titolo: Sezioni tratte dalla letteratura
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C30/37
  acciaio: B450C
elementi:
  - &soletta
    id: F1
    tipo: sezione
    materiali: {calcestruzzo: C25/30}
    sezione: {b: 100 cm, h: 130 cm}
    armatura:
      - {barre: 5Ø20, y: 50 mm}
      - {barre: 10Ø20, y: 1250 mm}
    sollecitazioni:
      - {nome: SLU, N: 1254 kN, M: 1400 kNm, V: 500 kN}
      - {nome: flessione, M: 1400 kNm}
      - {nome: SLE, stato: rara, N: 964.6 kN, M: 1081.5 kNm}

  # With its published stirrups it misses the least amount for a beam, so this project exits with 1.
  - <<: *soletta
    id: F1-staffe
    opzioni: {cot_theta: 2.5, dettaglio: sintetico}
    staffe: {diametro: 12 mm, passo: 200 mm, bracci: 2.5}

  # The source shows no stirrups, so the case that needs its compressed steel fails for want of them.
  - id: F2
    tipo: sezione
    opzioni: {legame: stress-block}
    sezione: {b: 50 cm, h: 100 cm}
    armatura:
      - {area: 5000 mm2, y: 50 mm}
      - {area: 5000 mm2, y: 950 mm}
    sollecitazioni:
      - {nome: N600, N: 600 kN, M: 900 kNm}
      - {nome: N2000, N: 2000 kN, M: 900 kNm}
      - {nome: N5000, N: 5000 kN, M: 900 kNm}
      - {nome: N10000, N: 10000 kN, M: 900 kNm}

  - &fessure
    id: F3
    tipo: sezione
    sezione: {b: 40 cm, h: 60 cm}
    armatura:
      - {area: 452 mm2, y: 46 mm}
      - {barre: 6Ø24, y: 548 mm}
    sollecitazioni:
      - {nome: SLE, stato: frequente, M: 300 kNm}

  - <<: *fessure
    id: F3-n15
    opzioni: {alpha_e: 15}
