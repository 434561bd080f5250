# A stated hazard, and the snow on a roof pitched at 35°.
formato: 1
progetto: {titolo: "Spettro, neve e vento", classe_uso: II}
materiali: {calcestruzzo: C25/30, acciaio: B450C}
sito:
  pericolosita:
    SLV: {ag: 0.098 g, F0: 2.436, Tc: 0.272 s}
  suolo: B
  provincia: BG
  altitudine: 250 m
  vento: {rugosita: D, distanza_dal_mare: 150 km}
elementi:
  - id: T1
    tipo: trave
    sezione: 30x40 cm
    campate: [4 m]
    interasse: 3 m
    copriferro: 35 mm
    carichi:
      - {tipo: Q, categoria: neve, inclinazione: 35°}
    barre: auto
    staffe: auto
