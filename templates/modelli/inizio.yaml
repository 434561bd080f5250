# yaml-language-server: $schema=rcreport.schema.json
# La prima riga dà agli editor il completamento delle chiavi; «rcreport schema» riscrive quel file.
# Ogni grandezza vuole la sua unità; i decimali si scrivono con la virgola o con il punto.
formato: 1
progetto:
  titolo: Titolo del progetto
  revisione: 0
  # Finché mancano, le voci seguenti sono evidenziate nella relazione.
  # committente:
  # localita:
  # progettista:
  # data: 20/12/2026
  # destinazione:
  # classe_uso: II
  # descrizione:      # questa e le seguenti accettano più paragrafi, in Markdown
  # geotecnica:
  # licenza:
  # affidabilita:
  # giudizio:
materiali:
  calcestruzzo: C25/30      # oppure Rck 30
  acciaio: B450C
ambiente: ordinario         # aggressivo, molto aggressivo, o una classe come XC4
dettaglio: standard         # sintetico, completo
elementi:
