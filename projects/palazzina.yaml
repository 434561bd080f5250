# A small invented building: a joist floor, an edge beam, the central frame and two porch columns.
# The statements that only a signing engineer can make are left out, so the report marks them.
formato: 1
progetto:
  titolo: Palazzina di esempio
  committente: Committente di esempio
  localita: Comune di esempio
  progettista: Progettista di esempio
  destinazione: abitazione
  classe_uso: II
  vita_nominale: 50 anni
  logo: palazzina/logo.png
  revisioni:
    - {revisione: 0, data: 14/12/2026, descrizione: Prima emissione}
    - {revisione: 1, data: 20/12/2026, descrizione: Aggiunti i pilastri del portico}
  descrizione: |
    L'edificio, immaginario, ha due piani fuori terra e pianta rettangolare di 11 m per 9 m. La
    struttura è in calcestruzzo armato gettato in opera:

    - i **solai** in laterocemento, alti 24 cm, sono continui su due campate;
    - il **telaio centrale** porta la maggior parte dei solai e riceve il vento nel proprio piano;
    - le **travi di bordo** sono calcolate come travi continue;
    - i due **pilastri del portico** hanno sollecitazioni importate da un altro modello.

    ![Schema dell'impalcato](palazzina/pianta.png)

    I pilastri di bordo, le scale e le fondazioni non fanno parte di questo esempio.
  geotecnica: I pilastri sono considerati incastrati in sommità delle travi di fondazione.
materiali:
  calcestruzzo: C28/35
  acciaio: B450C
ambiente: XC1
elementi:
  - id: S1
    tipo: travetto
    note: Solaio del primo piano; quello di copertura, meno caricato, è armato allo stesso modo.
    sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}
    copriferro: auto
    campate: [4.8 m, 4.2 m]
    larghezza_appoggi: 30 cm
    fasce_piene: [20 cm, 35 cm, 20 cm]
    semincastro: 30%
    carichi:
      - {tipo: G1, nome: blocchi di laterizio, q: 0.9 kN/m2}
      - {tipo: G2, nome: massetto, spessore: 5 cm, peso: 18 kN/m3}
      - {tipo: G2, nome: pavimento e intonaco, q: 0.7 kN/m2}
      - {tipo: G2, tramezzi: 2.5 kN/m}
      - {tipo: Q, categoria: A}
    barre: auto

  - id: T1
    tipo: trave
    sezione: {b: 30 cm, h: 50 cm}
    copriferro: auto
    campate: [5 m, 6 m]
    larghezza_appoggi: 30 cm
    interasse: 2.4 m
    carichi:
      - {tipo: G1, nome: solaio, q: 3.1 kN/m2}
      - {tipo: G2, nome: finiture e tramezzi, q: 2.8 kN/m2}
      - {tipo: G2, nome: tamponamento, q: 7.5 kN/m}
      - {tipo: Q, categoria: A}
    barre: auto
    staffe: auto

  - id: F1
    tipo: telaio
    note: La larghezza di influenza, 5,6 m, tiene conto della continuità del solaio.
    campate: [5 m, 6 m]
    piani: [3.2 m, 3 m]
    copriferro: auto
    interasse: 5.6 m
    travi:
      sezione: {b: 30 cm, h: 55 cm}
      fascia_piena: {sporgenza: 20 cm, spessore: 24 cm}
      barre: auto
      staffe: auto
    pilastri:
      - {sezione: 35x40 cm, barre: auto, staffe: auto}
      - {fili: B, piani: 1, sezione: 35x50 cm}
    carichi:
      - {tipo: G1, nome: solaio, q: 3.1 kN/m2}
      - {tipo: G2, nome: finiture e tramezzi, q: 2.8 kN/m2, piani: 1}
      - {tipo: G2, nome: manto di copertura, q: 1.8 kN/m2, piani: 2}
      - {tipo: Q, categoria: A, piani: 1}
      - {tipo: Q, categoria: neve, q: 1.2 kN/m2, piani: 2}
      - {tipo: Q, categoria: vento, H: 14 kN}

  - id: P1
    tipo: pilastro
    ambiente: XC3
    sezione: 30x30 cm
    copriferro: auto
    altezza: 3.2 m
    barre: auto
    staffe: auto
    sollecitazioni: palazzina/pilastri.csv

  - id: P2
    tipo: pilastro
    ambiente: XC3
    sezione: {forma: circolare, D: 35 cm}
    copriferro: auto
    altezza: 3.2 m
    barre: 6Ø14
    staffe: Ø8/15 cm
    sollecitazioni: palazzina/pilastri.csv
