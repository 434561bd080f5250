  - id: S1
    tipo: travetto
    sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}   # b è anche l'interasse
    copriferro: auto
    campate: [4.5 m, 4 m]
    larghezza_appoggi: 30 cm
    fasce_piene: 25 cm                  # da ciascun asse; oppure un valore per appoggio
    semincastro: 30%                    # quota del momento di incastro alle estremità
    carichi:                            # nervatura e soletta sono aggiunte dal programma, i blocchi no
      - {tipo: G1, nome: blocchi, q: 0.9 kN/m2}
      - {tipo: G2, nome: massetto, spessore: 5 cm, peso: 18 kN/m3}
      - {tipo: G2, nome: pavimento e intonaco, q: 0.7 kN/m2}
      - {tipo: G2, tramezzi: 2.5 kN/m}
      - {tipo: Q, categoria: A}         # il valore viene dalla Tab. 3.1.II
    barre: auto
