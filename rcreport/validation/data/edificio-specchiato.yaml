# L'edificio di edificio.yaml, specchiato: il filo A diventa il filo D.
formato: 1
progetto: {titolo: Edificio di riferimento, classe_uso: II, vita_nominale: 50 anni}
materiali: {calcestruzzo: C28/35, acciaio: B450C}
sito:
  suolo: C
  topografia: T1
  pericolosita:
    SLO: {ag: 0.079 g, F0: 2.399, Tc: 0.272 s}
    SLD: {ag: 0.104 g, F0: 2.332, Tc: 0.281 s}
    SLV: {ag: 0.261 g, F0: 2.364, Tc: 0.347 s}
    SLC: {ag: 0.334 g, F0: 2.400, Tc: 0.364 s}
elementi:
  - id: E
    tipo: edificio
    campate_x: [5 m, 4 m, 5 m]
    campate_y: [4.5 m, 4 m]
    piani: [3.4 m, 3 m, 3 m]
    copriferro: 35 mm
    pilastri:
      - {sezione: {bx: 50 cm, by: 50 cm}, barre: auto, staffe: auto}
      - {nodi: [D1, D2, D3], sezione: {bx: 50 cm, by: 65 cm}}
    travi:
      - {sezione: {b: 40 cm, h: 55 cm}, barre: auto, staffe: auto}
    solai:
      - orditura: y
        carichi:
          - {tipo: G1, q: 3.2 kN/m2}
          - {tipo: G2, q: 2.8 kN/m2}
          - {tipo: Q, categoria: A, q: 2 kN/m2}
      - piani: 3
        carichi:
          - {tipo: G1, q: 3.2 kN/m2}
          - {tipo: G2, q: 1.8 kN/m2}
          - {tipo: Q, categoria: H, q: 0.5 kN/m2}
    carichi:
      - {tipo: G2, nome: tamponatura, q: 7 kN/m, fili: perimetro, piani: [1, 2]}
    sisma:
      duttilita: B
      q: 2.76
      rigidezza: {travi: 50%, pilastri: 75%}
