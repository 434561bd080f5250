  - id: F1
    tipo: telaio
    campate: [5 m]                      # tra gli assi dei pilastri, da sinistra
    piani: [3.2 m]                      # altezze, dal basso
    base: incastro                      # oppure cerniera
    controventato: false
    copriferro: 35 mm
    # Con un elenco di gruppi, e le chiavi piani o fili, le aste possono essere diverse tra loro.
    travi: {sezione: {b: 30 cm, h: 50 cm}, barre: auto, staffe: auto}
    pilastri: {sezione: {b: 30 cm, h: 40 cm}, barre: auto, staffe: auto}
    carichi:                            # su tutte le travi, se piani o campate non li limitano
      - {tipo: G1, q: 20 kN/m}
      - {tipo: Q, categoria: A, q: 10 kN/m}
      - {tipo: Q, categoria: vento, H: 10 kN}   # a ogni piano, nei due versi
