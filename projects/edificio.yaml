# A small invented building: two bays by one, two storeys, joist floors and a balcony.
formato: 1
progetto:
  titolo: Edificio di esempio
  classe_uso: II
  vita_nominale: 50 anni
materiali: {calcestruzzo: C28/35, acciaio: B450C}
sito:
  latitudine: 43.7696
  longitudine: 11.2558
  suolo: B
  topografia: T1
  provincia: FI
  altitudine: 50 m
  vento: {esposizione: III}
elementi:
  - id: E
    tipo: edificio
    campate_x: [4.5 m, 4 m]
    campate_y: [4.5 m]
    piani: [3.2 m, 3 m]
    copriferro: 35 mm
    pilastri:
      - {sezione: {bx: 45 cm, by: 45 cm}, barre: auto, staffe: auto}
    travi:
      - {sezione: {b: 35 cm, h: 50 cm}, barre: auto, staffe: auto}
    solai:
      - orditura: y
        travetto:
          sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}
          copriferro: auto
          fasce_piene: 40 cm
          semincastro: 30%
          barre: auto
        carichi:
          - {tipo: G1, nome: blocchi, q: 0.9 kN/m2}
          - {tipo: G2, nome: finiture, q: 1.6 kN/m2}
          - {tipo: G2, tramezzi: 2.5 kN/m}
          - {tipo: Q, categoria: A}
      - piani: 2
        carichi:
          - {tipo: G1, nome: blocchi, q: 0.9 kN/m2}
          - {tipo: G2, nome: manto, q: 1.8 kN/m2}
          - {tipo: Q, categoria: neve}
    balconi:
      - filo: 1
        da: A
        a: B
        piani: 1
        luce: 1.2 m
        travetto:
          sezione: {forma: T, b: 50 cm, h: 24 cm, bw: 12 cm, hf: 4 cm}
          barre: auto
        carichi:
          - {tipo: G1, nome: blocchi, q: 0.9 kN/m2}
          - {tipo: G2, nome: finiture, q: 1.2 kN/m2}
          - {tipo: Q, categoria: A scale e balconi}
    carichi:
      - {tipo: G2, nome: tamponatura, q: 6 kN/m, fili: perimetro, piani: 1}
    sisma:
      duttilita: B
      q: auto
