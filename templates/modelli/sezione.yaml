  - id: S1
    tipo: sezione
    sezione: {b: 30 cm, h: 50 cm}       # a T: {forma: T, b: 60 cm, h: 50 cm, bw: 30 cm, hf: 12 cm}
    copriferro: 35 mm                   # netto, fino alle staffe; oppure auto
    staffe: Ø8/15 cm                    # a due bracci; togli la riga se non ci sono
    armatura: {sup: 2Ø16, inf: 4Ø16}    # più file: inf: [4Ø16, 2Ø16]
    sollecitazioni:                     # oppure il nome di un file CSV o xlsx
      # N positivo di compressione, M positivo se tende le fibre inferiori
      - {nome: campata, M: 110 kNm, V: 90 kN}
      - {nome: campata, stato: rara, M: 78 kNm}
      - {nome: campata, stato: frequente, M: 66 kNm}
      - {nome: campata, stato: quasi permanente, M: 62 kNm}
