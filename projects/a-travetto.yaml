# Case A: the support section of a clay-block floor joist, without stirrups.
# The exercise checks shear. Its moment needs the compressed bars, which no stirrup holds, so this project exits with 1.
formato: 1
progetto:
  titolo: Travetto di solaio, sezione di appoggio
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: Rck 30
  acciaio: B450C
opzioni:
  legame: stress-block
elementi:
  - &travetto
    id: A
    tipo: sezione
    sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}
    armatura:
      - {barre: 2Ø12+1Ø14, y: 26 mm}
      - {barre: 2Ø12, y: 214 mm}
    sollecitazioni:
      - {nome: appoggio, M: -28 kNm, V: 15 kN}

  # The exercise counts the bottom bars in the shear resistance, on the safe side.
  - <<: *travetto
    id: A-inf
    Asl: inf
