  - id: TF1
    tipo: trave_di_fondazione
    sezione: {forma: T rovescia, b: 120 cm, h: 100 cm, bw: 40 cm, hf: 40 cm}
    copriferro: 40 mm
    campate: [1 m, 5 m, 1 m]            # i tratti tra le estremità e i pilastri
    terreno:                            # dalla relazione geotecnica: questi valori sono solo un esempio
      k: 30000 kN/m3                    # modulo di Winkler
      phi: 30°                          # oppure cu, o resistenza
      gamma: 18 kN/m3
      profondita: 1.2 m                 # del piano di posa
    carichi:                            # il peso della trave e del terreno su di essa è aggiunto dal programma
      - {tipo: G1, F: 300 kN, z: 1 m}
      - {tipo: G1, F: 350 kN, z: 6 m}
      - {tipo: Q, categoria: A, F: 80 kN, z: 1 m}
      - {tipo: Q, categoria: A, F: 90 kN, z: 6 m}
      - {tipo: Q, categoria: vento, H: 20 kN, z: 1 m}   # orizzontale, lungo la trave
    barre: auto
    staffe: auto
    staffe_ala: auto                    # oppure: Ø12/20 cm
