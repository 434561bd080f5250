  - id: PL1
    tipo: plinto
    pianta: {bx: 2.2 m, by: 2.2 m}
    altezza: 60 cm
    pilastro: {bx: 40 cm, by: 40 cm, diametro: 16 mm}   # il diametro è quello delle sue barre
    copriferro: 40 mm
    # Dalla relazione geotecnica: questi valori sono solo un esempio. Anche cu, falda, resistenza, k.
    terreno: {phi: 30°, c: 0 kPa, gamma: 18 kN/m3, profondita: 1.2 m}
    barre: auto                         # oppure {x: Ø16/20 cm, y: Ø16/20 cm}
    sollecitazioni:                     # al piede del pilastro; i pesi di plinto e terreno sono aggiunti
      - {nome: SLU1, N: 1000 kN, Mx: 40 kNm, Vy: 20 kN}
      - {nome: SLE, stato: rara, N: 720 kN, Mx: 28 kNm}
      - {nome: SLE, stato: frequente, N: 650 kN, Mx: 25 kNm}
      - {nome: SLE, stato: quasi permanente, N: 620 kN, Mx: 22 kNm}
