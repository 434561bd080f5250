# The hazard alone, at a point of the Maritime Alps given in the grid's own datum.
formato: 1
progetto: {titolo: Pericolosità dal reticolo, classe_uso: II}
materiali: {calcestruzzo: C25/30, acciaio: B450C}
sito: {latitudine: 44.22468, longitudine: 7.149379, datum: ED50, suolo: A}
elementi:
  - id: S1
    tipo: sezione
    sezione: 30x50 cm
    copriferro: 35 mm
    staffe: Ø8/15 cm
    armatura: {sup: 2Ø16, inf: 4Ø16}
    sollecitazioni:
      - {nome: campata, M: 110 kNm, V: 90 kN}
