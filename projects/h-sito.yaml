# A roof beam in L'Aquila. The site gives the spectra, the wind, and the snow that the beam carries.
formato: 1
progetto: {titolo: Trave di copertura all'Aquila, classe_uso: II, vita_nominale: 50 anni}
materiali: {calcestruzzo: C25/30, acciaio: B450C}
sito:
  latitudine: 42.3499
  longitudine: 13.3995
  suolo: B
  topografia: T1
  provincia: AQ
  altitudine: 714 m
  vento: {esposizione: III}
elementi:
  - id: T1
    tipo: trave
    sezione: 30x50 cm
    campate: [5 m]
    interasse: 4 m
    copriferro: 35 mm
    carichi:
      - {tipo: G1, nome: solaio, q: 3 kN/m2}
      - {tipo: Q, categoria: neve}
    barre: auto
    staffe: auto
