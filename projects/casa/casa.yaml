# An invented house: an L plan, three floors with joists, balconies, a stair and foundation beams.
# The statements that only a signing engineer can make are left out, so the report marks them.
formato: 1
progetto:
  titolo: Casa di tre piani
  committente: Committente di esempio
  localita: Firenze (FI)
  progettista: Progettista di esempio
  destinazione: civile abitazione
  classe_uso: II
  vita_nominale: 50 anni
  revisioni:
    - {revisione: 0, data: 21/12/2026, descrizione: Prima emissione}
  descrizione: |
    L'edificio, immaginario, è una casa di nuova costruzione con tre piani fuori terra e copertura
    piana, accessibile per la sola manutenzione. La pianta, a L, è inscritta in un rettangolo di
    11,6 m per 8,7 m tra gli assi dei pilastri. La struttura è in calcestruzzo armato gettato in opera:

    - i **telai**, a travi emergenti, sono disposti nelle due direzioni;
    - i **solai**, in laterocemento, sono alti 20 + 4 cm, con travetti a interasse di 50 cm;
    - i **balconi** del primo e del secondo impalcato sono a sbalzo, in prosecuzione dei travetti;
    - la **scala**, a soletta rampante, occupa il campo B2 e sale fino al secondo impalcato;
    - la **fondazione** è un reticolo di travi a T rovescia.

    Le tamponature sono in laterizio forato. Il pavimento del piano terreno poggia su un vespaio e
    non grava sulla struttura.
  geotecnica: |
    Il terreno, immaginario come l'edificio, è una sabbia con ghiaia mediamente addensata, su un
    lotto pianeggiante e senza falda nel volume significativo. La categoria di sottosuolo e i
    parametri caratteristici sono valori di esempio: in un progetto vengono dalla relazione geotecnica.
materiali:
  calcestruzzo: {classe: C28/35, consistenza: S4}
  acciaio: B450C
ambiente: XC2
sito:
  latitudine: 43.7696
  longitudine: 11.2558
  suolo: B
  topografia: T1
  provincia: FI
  altitudine: 50 m
  vento: {esposizione: IV}
elementi:
  - id: E
    tipo: edificio
    campate_x: [4.4 m, 3 m, 4.2 m]
    campate_y: [4.2 m, 4.5 m]
    piani: [3.2 m, 3.1 m, 3.1 m]
    copriferro: 35 mm
    pilastri:
      - {sezione: {bx: 40 cm, by: 40 cm}, barre: auto, staffe: auto}
    travi:
      - {sezione: 30x50 cm, barre: auto, staffe: auto}
    solai:
      - orditura: y
        travetto: &travetto
          sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}
          copriferro: auto
          fasce_piene: 40 cm
          semincastro: 30%
          barre: auto
        carichi:
          - &blocchi {tipo: G1, nome: blocchi di laterizio, q: 0.9 kN/m2}
          - {tipo: G2, nome: "massetto, pavimento e intonaco", q: 1.8 kN/m2}
          - {tipo: G2, tramezzi: 2.5 kN/m}
          - {tipo: Q, categoria: A}
      - piani: 3
        carichi:
          - *blocchi
          - {tipo: G2, nome: "pendenze, isolante e manto", q: 2.2 kN/m2}
          - {tipo: Q, categoria: H}
          - {tipo: Q, categoria: neve}
      - {campi: C2, assente: true}
      - {campi: B2, piani: [1, 2], vuoto: true}
    balconi:
      - filo: 1
        da: A
        a: B
        piani: [1, 2]
        luce: 1.4 m
        travetto: *travetto
        carichi:
          - *blocchi
          - {tipo: G2, nome: pavimento e intonaco, q: 1.4 kN/m2}
          - {tipo: Q, categoria: A scale e balconi}
        parapetto: {tipo: G2, nome: ringhiera, q: 0.4 kN/m}
    scale:
      - campo: B2
        direzione: y
        spessore: 20 cm
        campate: [1.1 m, 2.4 m, 1 m]
        inclinazione: [0°, 33°, 0°]
        alzata: 17.5 cm
        larghezza: 1.2 m
        carichi:
          - {tipo: G2, nome: rivestimento e intonaco, q: 1.2 kN/m2}
          - {tipo: Q, categoria: A scale e balconi}
        barre: auto
    carichi:
      - {tipo: G2, nome: tamponatura, q: 6.5 kN/m, fili: perimetro, piani: [1, 2]}
      - {tipo: G2, nome: parapetto di copertura, q: 2 kN/m, fili: perimetro, piani: 3}
    sisma: {duttilita: B}
    fondazioni:
      tipo: travi
      copriferro: 40 mm
      terreno: {k: 30000 kN/m3, phi: 32°, gamma: 18 kN/m3, profondita: 1.2 m}
      travi:
        - sezione: {forma: T rovescia, b: 90 cm, h: 90 cm, bw: 50 cm, hf: 35 cm}
          sbalzo: 60 cm
          barre: auto
          staffe: auto
        - {fili: perimetro, muro: 6.5 kN/m}
