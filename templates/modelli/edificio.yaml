  - id: E
    tipo: edificio
    campate_x: [4.5 m, 4 m]             # tra i fili A, B, C
    campate_y: [4 m, 4 m]               # tra i fili 1, 2, 3
    piani: [3.2 m, 3 m]                 # altezze, dal basso
    copriferro: 35 mm
    # Pilastri, travi e solai sono elenchi di gruppi: ognuno corregge i precedenti, chiave per chiave.
    pilastri:                           # nodi e piani limitano un gruppo
      - {sezione: {bx: 40 cm, by: 40 cm}, barre: auto, staffe: auto}
    travi:                              # fili, campate e piani limitano un gruppo
      - {sezione: {b: 30 cm, h: 50 cm}, barre: auto, staffe: auto}
    solai:                              # campi e piani limitano un gruppo; vedi anche assente e vuoto
      - orditura: y                     # la direzione dei travetti
        travetto:                       # nervatura e soletta sono aggiunte dal programma, i blocchi no
          sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}
          copriferro: auto
          fasce_piene: 40 cm            # dall'asse di ciascuna trave
          semincastro: 30%
          barre: auto
        carichi:
          - {tipo: G1, nome: blocchi, q: 0.9 kN/m2}
          - {tipo: G2, nome: finiture, q: 1.6 kN/m2}
          - {tipo: G2, tramezzi: 2.5 kN/m}
          - {tipo: Q, categoria: A}     # il valore viene dalla Tab. 3.1.II
      - piani: 2
        carichi:
          - {tipo: G1, nome: blocchi, q: 0.9 kN/m2}
          - {tipo: G2, nome: manto, q: 1.8 kN/m2}
          - {tipo: Q, categoria: H}
          - {tipo: Q, categoria: neve}  # il valore viene dal sito
    carichi:                            # sulle travi, o con nodi sui pilastri
      - {tipo: G2, nome: tamponatura, q: 6 kN/m, fili: perimetro, piani: 1}
    sisma:
      duttilita: B                      # oppure A, o non dissipativa
      q: auto
    # fondazioni:                       # oppure «tipo: plinti», con «plinti» e «collegamenti»
    #   tipo: travi
    #   terreno: {k: 30000 kN/m3, phi: 30°, gamma: 18 kN/m3, profondita: 1.2 m}
    #   travi:
    #     - {sezione: {forma: T rovescia, b: 110 cm, h: 100 cm, bw: 50 cm, hf: 40 cm}, sbalzo: 80 cm, barre: auto, staffe: auto}
sito:
  latitudine: 43.7696                   # gradi decimali, come sulle mappe
  longitudine: 11.2558
  suolo: B
  topografia: T1
  provincia: FI
  altitudine: 50 m
  vento: {esposizione: III}
