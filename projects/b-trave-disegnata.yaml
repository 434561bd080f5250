# Case B as the exercise draws it: the stirrups fail. Its drawing is lost, so the lengths of the
# bars and of the stirrup zones are assumed, to fit its text.
formato: 1
progetto:
  titolo: Trave di 8 m, armatura disegnata
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: Rck 35
  acciaio: B450C
opzioni:
  legame: stress-block
  cot_theta: 1
  tolleranza_copriferro: 0 mm    # as the exercise takes it
  ancoraggio: 40Ø
elementi:
  - id: B
    tipo: trave
    sezione: {b: 30 cm, h: 70 cm}
    copriferro: 25 mm
    campate: [8 m]
    larghezza_appoggi: 30 cm
    peso_proprio: false
    carichi:
      - {tipo: SLU, q: 60 kN/m}
      - {tipo: SLU, M: -200 kNm, z: 0 m}
      - {tipo: SLU, M: -352 kNm, z: 8 m}
    barre:
      - {lato: sup, barre: 2Ø18, gancio_sx: 60 cm, gancio_dx: 60 cm}
      - {lato: sup, barre: 2Ø18, a: 1.6 m, gancio_sx: 60 cm}
      - {lato: sup, barre: 4Ø18, da: 5.9 m, gancio_dx: 60 cm}
      - {lato: inf, barre: 3Ø18, gancio_sx: 60 cm, gancio_dx: 60 cm}
      - {lato: inf, barre: 1Ø18, da: 1.6 m, a: 5.8 m}
    staffe:
      - {staffe: Ø8/20 cm, da: 0 m, a: 2.5 m}
      - {staffe: Ø8/25 cm, da: 2.5 m, a: 5 m}
      - {staffe: Ø8/20 cm, da: 5 m, a: 5.6 m}
      - {staffe: Ø8/15 cm, da: 5.6 m, a: 8 m}
