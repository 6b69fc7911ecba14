//! What a header means.

use super::words::{TOTAL, among, has_digit, words};
use crate::job::Problem;
use crate::syntax::keywords;
use crate::unit::{Dimension, Scale};

keywords! {
    /// What a column can hold.
    pub enum Field {
        /// The name.
        Name = "name",
        /// The length.
        Length = "length",
        /// The width.
        Width = "width",
        /// A box's height.
        Height = "height",
        /// Whichever of length and width has no column.
        Depth = "depth",
        /// All sides in one cell.
        Size = "size",
        /// How many.
        Quantity = "quantity",
        /// The value of one item.
        Value = "value",
        /// The cost of one of the stock.
        Cost = "cost",
        /// Whether a part may be turned.
        Rotate = "rotate",
        /// Whether a part has a grain, or along which side.
        Grain = "grain",
        /// The material.
        Material = "material",
        /// The thickness.
        Thickness = "thickness",
        /// Sheet goods, hardware and so on.
        MaterialType = "material_type",
        /// The sides that may stand vertical.
        Vertical = "vertical",
        /// Whether a box must stand on its base.
        Upright = "upright",
        /// The weight of one box.
        Weight = "weight",
        /// The weight of all the boxes of a row.
        TotalWeight = "total_weight",
        /// Whether boxes may rest on it.
        Stackable = "stackable",
        /// The most weight that may rest on one box.
        MaxLoad = "max_load",
        /// The delivery stop.
        Stop = "stop",
        /// A container's payload.
        MaxWeight = "max_weight",
        /// The width of a container's door.
        DoorWidth = "door_width",
        /// The height of a container's door.
        DoorHeight = "door_height",
        /// Whether the row counts.
        Enabled = "enabled",
        /// The unit of the row's lengths.
        Unit = "unit",
        /// The unit of the row's weights.
        WeightUnit = "weight_unit",
    }
}

use Field::*;

/// Which table of which problem is being read.
#[derive(Clone, Copy)]
pub(super) struct Role {
    pub problem: Problem,
    pub is_stock: bool,
}

impl Role {
    pub fn is_solid(self) -> bool {
        self.problem == Problem::Load
    }

    /// How the options for this table begin.
    pub fn option_prefix(self) -> &'static str {
        if self.is_stock { "--stock-" } else { "--" }
    }

    pub fn has(self, field: Field) -> bool {
        match field {
            Name | Length | Width | Height | Depth | Size | Quantity | Enabled | Unit => true,
            Value => !self.is_stock,
            Cost => self.is_stock,
            Rotate | Grain => !self.is_stock && !self.is_solid(),
            Material | Thickness => self.problem == Problem::Cut,
            MaterialType | WeightUnit => self.is_solid() == (field == WeightUnit),
            MaxWeight | DoorWidth | DoorHeight => self.is_stock && self.is_solid(),
            _ => !self.is_stock && self.is_solid(),
        }
    }
}

impl Field {
    pub(super) fn dimension(self) -> Option<Dimension> {
        match self {
            Length | Width | Height | Depth | Size | Thickness | DoorWidth | DoorHeight => {
                Some(Dimension::Length)
            }
            Weight | TotalWeight | MaxLoad | MaxWeight => Some(Dimension::Weight),
            Value | Cost => Some(Dimension::Money),
            Quantity | Stop => Some(Dimension::Count),
            _ => None,
        }
    }

    pub(super) fn is_side(self) -> bool {
        matches!(self, Length | Width | Height | Depth | Size)
    }
}

/// The rank of a header with no qualifier. Of two columns for a field the lower rank is taken, and
/// equal ranks are ambiguous.
const PLAIN: usize = 1;

/// Headers, folded and without spaces. Names are in order of preference.
const HEADERS: [(Field, usize, &str); 30] = [
    (Length, PLAIN, "length l len lng lange laenge longueur long largo longitud dlugosc dl dlug"),
    (Width, PLAIN, "width w b wid breadth breite largeur larg ancho anchura szerokosc szer"),
    (Height, PLAIN, "height h ht hgt hohe hoehe hauteur haut alto altura wysokosc wys"),
    (Depth, PLAIN, "depth d tiefe profondeur prof fondo profundidad glebokosc"),
    (Size, PLAIN, SIZE),
    (
        Thickness,
        PLAIN,
        "thickness thick thk dicke starke staerke epaisseur ep espesor grosor grubosc",
    ),
    (Value, PLAIN, "value profit wert valeur valor wartosc"),
    (Cost, PLAIN, "cost costs price kosten preis cout prix coste costo precio koszt cena"),
    (
        Rotate,
        PLAIN,
        "rotate rotation rotatable rotateable canrotate mayrotate allowrotation \
        allowrotate rotationallowed turn drehen drehbar pivoter girar rotar rotacion obrot obracanie",
    ),
    (
        Grain,
        PLAIN,
        "grain graindirection grained oriented norotate norotation maserung \
        faserrichtung fil sensdufil veta sloje uslojenie",
    ),
    (
        Material,
        PLAIN,
        "material materials materialname werkstoff matiere materiau nomdelamatiere \
        nombredelmaterial nazwamaterialu",
    ),
    (
        MaterialType,
        PLAIN,
        "materialtype materialtyp materialart typedematiere typedelamatiere \
        tipodematerial typmaterialu rodzajmaterialu",
    ),
    (Vertical, PLAIN, "vertical verticalsides"),
    (Upright, PLAIN, "upright keepupright thissideup thiswayup aufrecht stehend debout"),
    (Weight, PLAIN, WEIGHT),
    (
        Weight,
        PLAIN + 1,
        "nw netweight netwt net netto nettogewicht gewichtnetto poidsnet pesoneto \
        waganetto masanetto",
    ),
    (TotalWeight, PLAIN, "gesamtgewicht lineweight"),
    (
        Stackable,
        PLAIN,
        "stackable stack canstack stapelbar gerbable empilable apilable pietrowanie",
    ),
    (
        MaxLoad,
        PLAIN,
        "maxload maximumload maxtopload topload loadlimit maxstackweight auflast \
        maxauflast chargemax cargamax cargamaxima maxobciazenie",
    ),
    (
        MaxWeight,
        PLAIN,
        "maxweight maximumweight weightlimit payload maxpayload maxload nutzlast \
        zuladung maxgewicht chargeutile poidsmax cargautil pesomax pesomaximo ladownosc",
    ),
    (
        Stop,
        PLAIN,
        "stop stopno stopnumber deliverystop drop stopp abladestelle arret parada przystanek",
    ),
    (DoorWidth, PLAIN, "doorwidth turbreite"),
    (DoorHeight, PLAIN, "doorheight turhohe"),
    (Enabled, PLAIN, "enabled active aktiv actif activo habilitado aktywny"),
    (Unit, PLAIN, "unit units uom einheit unite unidad jednostka"),
    (Unit, 0, "lengthunit sizeunit dimunit dimensionunit dimensionsunit dimuom masseinheit"),
    (WeightUnit, PLAIN, "weightunit weightuom gewichtseinheit"),
    (Quantity, PLAIN, "quantity qty"),
    (
        Name,
        0,
        "name label designation bezeichnung nom libelle nombre nazwa denominacion etiqueta \
        benennung description desc beschreibung descripcion opis descriptionofgoods goods product \
        produkt produit producto artikel article articulo towar item part teil bauteil piece pieza \
        element panel",
    ),
    (Name, 100, "sku ref reference code id stock container sheet bin type model no nr pos lp"),
];

const SIZE: &str = "size sizes dimension dimensions dims dim measurement measurements meas \
    abmessung abmessungen grosse groesse format taille medidas dimensiones tamano wymiary rozmiar";
const WEIGHT: &str = "weight wt wgt gw grossweight grosswt gross mass kg kgs lb lbs gewicht \
    einzelgewicht stuckgewicht brutto bruttogewicht gewichtbrutto poids poidsbrut peso pesobruto \
    waga masa wagabrutto masabrutto ciezar";

/// Words that say only that a figure is that of one piece.
const FILLERS: &str = "per pro je par por na of de du del the in en unit unitaire unitario \
    jednostkowa each ea single one item part piece pc pcs stk stuck szt carton ctn karton box case \
    package pkg pallet colis caja bulto cargo product panel sheet board outer outside external \
    master eur usd gbp pln chf";
const STOCK_FILLERS: &str = "stock container bin inner inside internal interior innen";
const RAW: &str = "raw rough cut cutting roh zuschnitt brut brute debit bruto corte surowa";
const FINISHED: &str = "final finished fertig fini finie finale acabado koncowa";

const COUNTS: &str = "quantity quantities qty qnty qte q ty count copies amount anzahl anz menge \
    stuckzahl stueckzahl quantite nb nbre nombre cantidad cant ilosc liczba";
const PIECES: &str = "pcs pc pieces units stuck stueck stk piezas unidades uds szt sztuk sztuki";
const CARTONS: &str = "cartons ctns ctn boxes cases packages pkgs pallets kartons packstucke colli \
    colis cajas bultos kartony kartonow paczki sheets parts items containers";
const CARTON: &str = "carton ctn box case package pkg pallet karton colis caja bulto";
const AROUND_COUNTS: &str = "no nr number num of de per in total order ordered required needed \
    available stock";

/// Stems that suggest a field whose absence changes a plan without any error.
const HINTS: [(Field, &str); 7] = [
    (Quantity, "qty quant anzahl menge cantidad ilosc pcs pieces cartons"),
    (Weight, "weight gewicht poids peso waga"),
    (MaxWeight, "weight payload capacity gewicht"),
    (Stackable, "stack nonstack unstack stapel gerb apil"),
    (Rotate, "rotat grain dreh"),
    (Vertical, "orientation rotat tilt upright"),
    (Material, "material"),
];

/// A header as understood.
#[derive(Clone, Debug, Default)]
pub(super) struct Meaning {
    /// The field and the header's rank for it.
    pub field: Option<(Field, usize)>,
    /// The fields that an unknown header may be about.
    pub hints: Vec<Field>,
    pub scale: Option<Scale>,
    /// For a size: the side, 0 to 2, that each of its numbers gives.
    pub order: Option<Vec<usize>>,
    /// Whether it counts cartons, as against pieces.
    pub counts_cartons: bool,
    /// Whether it counts the pieces in one carton.
    pub per_carton: bool,
    /// Whether it says that its figure is for one piece.
    pub is_each: bool,
}

/// Takes the unit out of a header's words. A letter is a unit only at the end, unlike the G in G.W.
pub(super) fn take_unit(words: &mut Vec<String>) -> Option<Scale> {
    let named = |(at, word): (usize, &String)| {
        let may_be = at + 1 == words.len() || (word.len() > 1 && word != "in");
        Scale::named(word).filter(|_| may_be).map(|scale| (at, scale))
    };
    let (at, scale) = words.iter().enumerate().rev().find_map(named).or_else(|| {
        let last = words.last_mut()?;
        let unit = ["mm", "cm", "kg"].into_iter().find(|unit| last.ends_with(unit))?;
        last.truncate(last.len() - unit.len());
        Scale::named(unit).map(|scale| (usize::MAX, scale))
    })?;
    if at < words.len() && words.len() > 1 {
        words.remove(at);
    }
    Some(scale)
}

/// Takes an order of sides, such as `L x W x H`, out of a header's words.
fn take_order(words: &mut Vec<String>, role: Role) -> Option<Vec<usize>> {
    let is_letters = |word: &String| word.split('x').all(|c| c.len() < 2 && "lwbhdtp".contains(c));
    let is_part = |word: &String| {
        is_letters(word) || among(word, "per lwh whd hwd lbh bht length width height depth")
    };
    let mut letters = String::new();
    for word in words.iter().filter(|word| is_part(word) && *word != "per") {
        let count = if word.len() > 3 && !is_letters(word) { 1 } else { 5 };
        letters.extend(word.chars().take(count).filter(|&c| c != 'x'));
    }
    let letters = letters.replacen("ll", "lw", 1).replace('b', "w");
    // A depth is whichever of length and width is not named, or else the third side.
    let depth = ['l', 'w'].into_iter().position(|side| !letters.contains(side)).unwrap_or(2);
    let flat = !role.is_solid() && letters.len() == 2;
    let side = |letter| "lw".find(letter).unwrap_or(if letter == 'h' && !flat { 2 } else { depth });
    let mut order: Vec<usize> = letters.chars().map(side).collect();
    if flat && !letters.contains('l') {
        order = if letters.starts_with('w') { vec![0, 1] } else { vec![1, 0] };
    }
    if order.len() < 2 || !(0..order.len()).all(|side| order.contains(&side)) {
        return None;
    }
    words.retain(|word| !is_part(word));
    Some(order)
}

fn look_up(words: &[String], role: Role) -> Option<(Field, usize)> {
    let phrase = words.concat();
    HEADERS.iter().filter(|(field, ..)| role.has(*field)).find_map(|&(field, rank, list)| {
        let at = list.split(' ').position(|listed| listed == phrase)?;
        Some((field, if field == Name { rank + at } else { rank }))
    })
}

fn without(words: &[String], list: &str) -> Vec<String> {
    words.iter().filter(|word| !among(word, list)).cloned().collect()
}

/// Looks up a header without its fillers and qualifiers.
fn look_up_core(words: &[String], role: Role) -> Option<(Field, usize)> {
    let core = without(&without(words, FILLERS), if role.is_stock { STOCK_FILLERS } else { "" });
    let qualified = |list, rank| {
        let (field, _) = look_up(&without(&core, list), role)?;
        (field.dimension() == Some(Dimension::Length)).then_some((field, rank))
    };
    let total = || match look_up(&without(&core, TOTAL), role)? {
        (Weight, rank) => Some((TotalWeight, rank)),
        _ => None,
    };
    let found =
        look_up(&core, role).map(|(field, rank)| (field, rank + usize::from(field == Name)));
    found.or_else(|| qualified(RAW, 0)).or_else(|| qualified(FINISHED, PLAIN + 1)).or_else(total)
}

impl Meaning {
    /// The meaning of the header `text`, whose first value is `sample`.
    pub fn of(text: &str, sample: &str, role: Role) -> Self {
        let mut words = words(text);
        let mut meaning = Self { scale: take_unit(&mut words), ..Self::default() };
        // "Nombre" is a name in Spanish and a count in French; "units" are counted or named.
        let is_wordy = !has_digit(sample) || sample.contains(char::is_alphabetic);
        let is_twofold = among(&words.concat(), "nombre units items");
        if !(is_twofold && is_wordy && !sample.is_empty()) && meaning.read_count(&words) {
            return meaning;
        }
        meaning.is_each = without(&words, FILLERS).len() < words.len();
        meaning.field = look_up(&words, role).or_else(|| look_up_core(&words, role));
        let mut rest = words.clone();
        if meaning.field.is_none()
            && let Some(order) = take_order(&mut rest, role)
            && without(&without(&rest, FILLERS), SIZE).is_empty()
        {
            (meaning.field, meaning.order) = (Some((Size, PLAIN)), Some(order));
        }
        let dimension = meaning.scale.map(|scale| scale.dimension);
        meaning.field = match meaning.field {
            Some((Width, rank)) if dimension == Some(Dimension::Weight) => {
                role.has(Weight).then_some((Weight, rank))
            }
            Some((field, _)) if dimension.is_some() && dimension != field.dimension() => None,
            field => field,
        };
        if meaning.field.is_none() {
            meaning.read_hints(&words, sample, role);
        }
        meaning
    }

    /// Whether the words are about a count, which they then describe.
    fn read_count(&mut self, words: &[String]) -> bool {
        let counts = |word: &String| among(word, COUNTS) || among(word, PIECES);
        let rest = [COUNTS, PIECES, CARTONS, CARTON, AROUND_COUNTS];
        let is_known = |word: &String| rest.iter().any(|list| among(word, list));
        let has_cartons = words.iter().any(|word| among(word, CARTONS));
        let is_numbering = words.last().is_some_and(|word| among(word, "no nr number num"));
        if self.scale.is_some() || is_numbering || !words.iter().all(is_known) {
            return false;
        }
        let holds = |pair: &[String]| among(&pair[0], "per in") && among(&pair[1], CARTON);
        self.per_carton = words.iter().any(counts) && words.windows(2).any(holds);
        self.counts_cartons = has_cartons || words.iter().any(|word| among(word, CARTON));
        if !self.per_carton && (has_cartons || words.iter().any(counts)) {
            // Beside another count, an amount is money.
            self.field = Some((Quantity, PLAIN + usize::from(words.iter().any(|w| w == "amount"))));
        }
        self.per_carton || self.field.is_some()
    }

    fn read_hints(&mut self, words: &[String], sample: &str, role: Role) {
        let hinted = |stems: &str| {
            stems.split(' ').any(|stem| words.iter().any(|word| word.starts_with(stem)))
        };
        let hints = HINTS.iter().filter(|(field, stems)| role.has(*field) && hinted(stems));
        self.hints = hints.map(|(field, _)| *field).collect();
        if among(&words.concat(), "number n num carton") && sample.parse::<u64>().is_ok() {
            self.hints.push(Quantity);
        }
    }
}
