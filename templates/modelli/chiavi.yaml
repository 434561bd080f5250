# What an editor shows for each key of the project file.
c: Coesione efficace
collegamenti: Gruppi di travi di collegamento tra i plinti
cu: Resistenza non drenata
delta: Angolo di attrito sul piano di posa
falda: Profondità della falda
fondazioni: Le fondazioni di un edificio, a travi o a plinti
k: Modulo di Winkler, come 30000 kN/m3
muro: Peso per metro del muro del piano terra su una trave di fondazione o un collegamento, come G2
"n": Coefficiente di omogeneizzazione
"N": Sforzo normale, positivo di compressione
phi: Angolo di resistenza al taglio, come 30°
plinti: Gruppi di plinti
profondita: Profondità del piano di posa
resistenza: Pressione di progetto data dalla relazione geotecnica
sbalzo: Sbalzo delle travi di fondazione, dall'asse del pilastro di estremità
staffe_ala: Staffe dell'ala di una trave di fondazione, come Ø12/20 cm, o auto
terreno: Il terreno di fondazione, dalla relazione geotecnica
"y": Profondità dal lembo superiore; in un plinto, le barre parallele a Y
a: Ascissa finale; per un balcone, il filo a cui arriva
acciaio: B450C, B450A, FeB44k, o i suoi parametri
aderenza: "Condizioni di aderenza: auto, buona o scarsa"
affidabilita: Esame del programma da parte del progettista, in Markdown
ag: Accelerazione massima su suolo rigido, come 0.261 g
alpha_cc: Coefficiente di lunga durata del calcestruzzo
alpha_e: Rapporto tra i moduli nell'apertura delle fessure
altezza: Altezza del pilastro o del plinto
altezza_parapetto: Altezza del parapetto sulla punta di una soletta; 0 m se manca
altitudine: Altitudine del sito sul livello del mare
alzata: Alzata dei gradini, il cui peso è aggiunto ai tratti inclinati
ambiente: Condizioni ambientali, o una o più classi di esposizione
analisi: "Analisi sismica: modale, o statica dove è ammessa"
ancoraggio: Lunghezza di ancoraggio in diametri, come 40Ø
area: Area dell'armatura
armatura: File di barre (sup, inf), o elenco di strati con la loro profondità
Asl: "Armatura da contare nel taglio senza staffe: sup, inf o un'area"
assente: Se l'edificio non ha questi campi, dal piano indicato in su
b: Larghezza; per una sezione con ali, quella dell'ala
b_inf: Larghezza dell'ala inferiore
balconi: Balconi, a sbalzo dalle travi di perimetro
barre: Barre longitudinali, o auto
base: Vincolo alla base, uno per tutti o uno per filo
bracci: Numero di bracci della staffa
bw: Larghezza dell'anima
bx: Lato lungo X
by: Lato lungo Y
calcestruzzo: Classe, come C25/30 o Rck 30, o i suoi parametri
campate: Luci tra gli assi; in un carico o in un gruppo, i numeri delle campate
campate_x: Distanze tra i fili A, B, C…
campate_y: Distanze tra i fili 1, 2, 3…
campi: Campi di solaio, ciascuno col nome del nodo più vicino all'origine
campo: Il campo vuoto in cui sta una scala, come A1
carichi: Elenco dei carichi
casi: Azione di ciascun caso di carico non fattorizzato del file
categoria: Categoria dell'azione variabile
classe: Classe del materiale
classe_uso: Classe d'uso, da I a IV
colonne: Nome di ciascuna colonna nel file
committente: Committente
controventato: Se altri elementi impediscono agli impalcati di traslare
copriferro: Copriferro netto, fino all'armatura più esterna, o auto
copriferro_di_calcolo: Distanza tra lembo teso e armatura nel dimensionamento
copriferro_laterale: Copriferro di un travetto verso i blocchi
cot_theta: Inclinazione delle bielle, da 1 a 2,5, o auto
D: Diametro della sezione
da: Ascissa iniziale; per un balcone, il filo da cui parte
data: Data, come 20/12/2026
datum: "Sistema delle coordinate: WGS84 o ED50"
decimali: "Separatore decimale del file: virgola o punto"
descrizione: Descrizione
destinazione: Destinazione d'uso
dettaglio: "Estensione della relazione: sintetico, standard o completo"
diametri: Diametri tra cui scegliere le barre
diametri_staffe: Diametri tra cui scegliere le staffe
diametro: Diametro
direzione: "Direzione in cui corre una scala: x o y"
distanza_dal_mare: Distanza del sito dalla costa
duttilita: "Classe di duttilità: A, B o non dissipativa"
dx: Luce dello sbalzo di destra
elementi: Elementi da verificare
elemento: Nome dell'asta nel file, o delle aste di una trave da sinistra a destra; in «colonne», la colonna che lo contiene
eps_su: Deformazione limite dell'acciaio
Es: Modulo elastico dell'acciaio
escludi: Casi o combinazioni del file da non usare
esposizione: Per il vento, la categoria da I a V; per la neve, battuta dai venti, normale o riparata
F: Forza concentrata, positiva verso il basso
F0: Amplificazione spettrale massima
fasce_piene: Lunghezza della fascia piena da ciascun asse
fascia_piena: Fascia piena del solaio che collabora con la trave
fck: Resistenza cilindrica caratteristica
fila: Fila, contata dal lembo
file: File CSV o xlsx
fili: Fili dei pilastri, da A; in un edificio anche da 1, o perimetro
filo: Filo della trave che porta il balcone
foglio: Foglio del file xlsx
forma: Forma della sezione
formato: Versione del formato del file
frequente: Combinazioni frequenti
fyk: Tensione caratteristica di snervamento
G1: Coefficienti dei permanenti strutturali
G2: Coefficienti dei permanenti non strutturali
gamma: Coefficienti parziali delle azioni, favorevole e sfavorevole; in «terreno», il suo peso
gamma_c: Coefficiente parziale del calcestruzzo
gamma_s: Coefficiente parziale dell'acciaio
gancio_dx: Sviluppo del gancio a destra
gancio_sx: Sviluppo del gancio a sinistra
geotecnica: Rapporto con il modello geotecnico, in Markdown
giudizio: Giudizio motivato di accettabilità, in Markdown
h: Altezza della sezione
H: Forza orizzontale di piano
hf: Spessore dell'ala
hf_inf: Spessore dell'ala inferiore
id: Nome dell'elemento
ignora: Colonne del file da non usare
inclinazione: Inclinazione delle staffe, da 45° a 90°; per la neve del sito, quella della falda; in una soletta, quella di ogni tratto
inerte: Dimensione massima dell'inerte
consistenza: Classe di consistenza, da S1 a S5, per la relazione sui materiali
inf: File di barre inferiori, dalla più esterna
interasse: Larghezza di influenza dei carichi di superficie
isola: Isola con pericolosità tabulata, al posto delle coordinate
l0: Lunghezza libera, una sola o attorno a x e a y
l0_fuori_piano: Lunghezza libera fuori dal piano del telaio
larghezza: Larghezza di una soletta, per la distinta e per il carico concentrato
larghezza_appoggi: Larghezza degli appoggi, una per tutti o una per asse
latitudine: Latitudine, in gradi decimali
lato: "Posizione delle barre: sup, inf o parete"
lato_b: Barre su ciascun lato b, spigoli compresi; con «spigoli», le sole intermedie, come 1Ø16
lato_h: Barre su ciascun lato h, spigoli compresi; con «spigoli», le sole intermedie, come 2Ø16
lato_x: Barre su ciascun lato parallelo a X, spigoli compresi; con «spigoli», le sole intermedie
lato_y: Barre su ciascun lato parallelo a Y, spigoli compresi; con «spigoli», le sole intermedie
legame: Legame costitutivo del calcestruzzo
legature_b: Legature che trattengono le barre dei lati b
legature_h: Legature che trattengono le barre dei lati h
legature_x: Legature che trattengono le barre dei lati paralleli a X
legature_y: Legature che trattengono le barre dei lati paralleli a Y
licenza: Licenza o altro titolo d'uso del programma
limita_domanda: Se limitare la domanda della gerarchia a quella non dissipativa
limite_freccia: Luce diviso freccia ammessa, come 250 o 500
localita: Località
logo: Immagine PNG o JPEG per il frontespizio
longitudine: Longitudine, in gradi decimali
luce: Luce dello sbalzo, dall'asse della trave
lunghezze: Lunghezza di ciascuna asta, se il file non la dà
M: Momento, positivo se tende le fibre inferiori; su una trave di fondazione, se orario
materiali: Calcestruzzo e acciaio
modelli: Cartella di modelli e fogli di stile propri
momento_invertito: Se nel file M è positivo quando tende il lembo superiore
Mx: Momento che flette l'altezza h
My: Momento che flette la larghezza b
neve: Zona ed esposizione per il carico della neve
nodi: Nodi della griglia, come B2
nome: Nome
note: Testo per il capitolo dell'elemento, in Markdown
numero: Numero di barre
opzioni: Opzioni di calcolo
orditura: "Direzione dei travetti: x o y"
parapetto: Carichi al metro sul bordo libero del balcone
parete: Barre di parete, su tutta la trave
passo: Passo delle staffe
pericolosita: Parametri sismici di ciascuno stato limite, al posto delle coordinate
perimetro: Se limitare il carico alle travi di perimetro
peso: Peso per unità di volume
peso_proprio: Se aggiungere il peso proprio ai carichi
piani: Altezze dei piani; in un carico o in un gruppo, i numeri dei piani
piano: Piano dell'asta nel file; in «colonne», la colonna che lo contiene
pianta: Lati del plinto
piega: Lunghezza per cui le barre risalgono ai bordi del plinto
pilastri: Sezioni e armature dei pilastri
pilastro: Lati del pilastro sul plinto, e diametro delle sue barre
progettista: Progettista
progetto: Dati generali e testi della relazione
programma: Programma che ha esportato il file
provincia: Sigla della provincia, che dà le zone di neve e vento
psi: Coefficienti ψ0, ψ1 e ψ2
q: Carico ripartito, con due valori se trapezio; in «sisma», il fattore di comportamento o auto
Q: Coefficienti delle azioni variabili
quasi_permanente: Combinazioni quasi permanenti
rara: Combinazioni rare
Rck: Resistenza cubica caratteristica
regolare_in_altezza: Regolarità in altezza dichiarata dal progettista, o auto
regolare_in_pianta: Regolarità in pianta dichiarata dal progettista, o auto
revisione: Sigla della revisione
revisioni: Tabella delle revisioni
rigidezza: Quota della rigidezza flessionale nelle analisi sismiche
ripartizione: Barre di ripartizione di una soletta, come Ø8/25 cm, o auto
rugosita: Classe di rugosità del terreno, da A a D
sbalzi: Sbalzi del telaio
scale: Scale dell'edificio, ciascuna in un campo vuoto
semincastro: Quota del momento di incastro perfetto alle estremità
sezione: Sezione di calcestruzzo
sisma: Duttilità e scelte dell'analisi sismica
sito: Posizione e terreno, da cui vengono sisma, neve e vento
SLC: Combinazioni sismiche allo SLC, verificate per la sola resistenza
SLD: Combinazioni sismiche allo SLD, non usate
SLO: Combinazioni sismiche allo SLO, non usate
SLU: Combinazioni ultime, già fattorizzate
SLV: Combinazioni sismiche allo SLV, verificate per la sola resistenza
solai: Orditura, carichi e travetti dei campi di solaio
soletta: La soletta piena di un balcone
sollecitazioni: Combinazioni di sollecitazioni, o il file che le contiene
spessore: Spessore
spigoli: Barre di spigolo di un pilastro, come 4Ø20
sporgenza: Sporgenza per ciascun lato
staffe: Staffe, come Ø8/20 cm, o auto
stati: Combinazioni del file, per stato limite
stato: SLU, rara, frequente o quasi permanente
suolo: Categoria di sottosuolo, da A a E
sup: File di barre superiori, dalla più esterna
sx: Luce dello sbalzo di sinistra
tamponature: "Tamponature: fragili, duttili, o progettate per non danneggiarsi"
Tc: Periodo Tc* su suolo rigido, come 0.347 s
tipo: Tipo dell'elemento o del carico
titolo: Titolo della relazione
tolleranza_copriferro: Tolleranza di posa
topografia: Categoria topografica, da T1 a T4
tramezzi: Peso dei tramezzi per unità di lunghezza
travetto: Sezione e armatura dei travetti
travi: Sezioni e armature delle travi
trazione_positiva: Se nel file lo sforzo normale è positivo di trazione
unita: Unità di misura di ciascuna colonna
V: Taglio lungo l'altezza h
vento: Zona ed esposizione per l'azione del vento
vincoli: "Un vincolo per asse: appoggio, incastro o libero"
viscosita: Coefficiente di viscosità
vita_nominale: Vita nominale, in anni
vuoto: Se il campo è un'apertura, con le sue travi e senza solaio
Vx: Taglio lungo la larghezza b
Mt: Momento torcente
eccentricita: Distanza del carico dall'asse della trave, con segno; dà torsione
Vy: Taglio lungo l'altezza h
x: Barre parallele a X, come Ø16/20 cm
z: Ascissa dall'estremo sinistro; nei carichi di un edificio, dall'origine della griglia
zona: Zona di neve o di vento, al posto di quella della provincia
passo_critico: Passo delle staffe di un pilastro nelle zone critiche; se manca è «passo».
nodo: Staffe nel nodo in testa al pilastro, come Ø10/6 cm a 4 bracci; se mancano sono quelle delle zone critiche.
