# Case E: the frame beam of the lesson, sized from its envelope. The frame is lost, so the spans,
# the section and the stations between the published peaks are assumed.
formato: 1
progetto:
  titolo: Trave di telaio, da una tabella di sollecitazioni
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C25/30
  acciaio: FeB44k
opzioni:
  copriferro_di_calcolo: 30 mm
  tolleranza_copriferro: 0 mm
  diametri: [Ø16, Ø18]
elementi:
  - id: E
    tipo: trave
    sezione: {b: 30 cm, h: 50 cm}
    copriferro: 25 mm
    campate: [5 m, 6 m]
    larghezza_appoggi: 40 cm
    sollecitazioni:
      - {z: 0 m, M: -56.63 kNm, V: 132.65 kN}
      - {z: 2.15 m, M: 86.59 kNm, V: 0 kN}
      - {z: 5 m, M: -208.82 kNm, V: -205 kN}
      - {z: 5 m, M: -208.82 kNm, V: 206 kN}
      - {z: 8.3 m, M: 132.96 kNm, V: 0 kN}
      - {z: 11 m, M: -89.42 kNm, V: -165.68 kN}
    barre: auto
    staffe: auto
