# A clay-block floor over two spans, from its layers to the joist's bars.
formato: 1
progetto:
  titolo: Solaio in laterocemento a due campate
  revisione: 0
  data: 20/12/2026
materiali:
  calcestruzzo: C25/30
  acciaio: B450C
elementi:
  - id: S1
    tipo: travetto
    sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}
    copriferro: 30 mm
    campate: [4.8 m, 4.2 m]
    larghezza_appoggi: 30 cm
    fasce_piene: [20 cm, 50 cm, 20 cm]
    semincastro: 30%
    carichi:
      - {tipo: G1, nome: blocchi di laterizio, q: 0.9 kN/m2}
      - {tipo: G2, nome: massetto, spessore: 5 cm, peso: 18 kN/m3}
      - {tipo: G2, nome: pavimento, q: 0.4 kN/m2}
      - {tipo: G2, nome: intonaco, spessore: 1.5 cm, peso: 20 kN/m3}
      - {tipo: G2, tramezzi: 2.5 kN/m}
      - {tipo: Q, categoria: A}
    barre:
      - {lato: inf, barre: 2Ø12, gancio_sx: 15 cm, gancio_dx: 15 cm}
      - {lato: sup, barre: 2Ø12, a: 1.3 m, gancio_sx: 15 cm}
      - {lato: sup, barre: 2Ø14, da: 2.5 m, a: 7.6 m}
      - {lato: sup, barre: 2Ø12, da: 7.7 m, gancio_dx: 15 cm}
