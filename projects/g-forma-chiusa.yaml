# Members with a known answer: closed forms, and one section solved by structuralcodes.
formato: 1
progetto:
  titolo: Casi con soluzione nota
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C25/30
  acciaio: B450C
opzioni: {viscosita: 2}
dettaglio: sintetico
elementi:
  - id: G1
    tipo: trave
    sezione: 30x50 cm
    copriferro: 35 mm
    campate: [5 m]
    peso_proprio: false
    carichi:
      - {tipo: G1, q: 4 kN/m}
    barre:
      - {lato: inf, barre: 3Ø16}
      - {lato: sup, barre: 3Ø16}
    staffe: Ø8/15 cm

  - &pilastro
    id: G2
    tipo: pilastro
    sezione: 30x40 cm
    copriferro: 35 mm
    altezza: 3 m
    l0: [6 m, 2 m]
    barre: {diametro: 16 mm, lato_b: 3, lato_h: 3}
    staffe: Ø8/15 cm
    sollecitazioni:
      - {nome: SLU, N: 600 kN, Mx: 40 kNm}

  - <<: *pilastro
    id: G3
    l0: 3 m
    sollecitazioni:
      - {nome: SLU, N: 680 kN, Mx: 60 kNm, My: 30 kNm}

  - id: G4
    tipo: telaio
    campate: [6 m]
    piani: [4 m]
    controventato: true
    copriferro: 35 mm
    peso_proprio: false
    travi: {sezione: 30x50 cm, barre: auto, staffe: auto}
    pilastri: {sezione: 40x40 cm, barre: auto, staffe: auto}
    carichi:
      - {tipo: SLU, q: 20 kN/m}

  - id: G5
    tipo: telaio
    campate: [6 m]
    piani: [4 m]
    base: cerniera
    copriferro: 35 mm
    peso_proprio: false
    travi: {sezione: 30x50 cm, barre: auto, staffe: auto}
    pilastri: {sezione: 40x40 cm, barre: auto, staffe: auto}
    carichi:
      - {tipo: SLU, F: 300 kN, fili: [A, B]}
      - {tipo: Q, categoria: vento, H: 10 kN}
