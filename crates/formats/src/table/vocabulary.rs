//! The words of headers, in English, German, French, Spanish and Polish.

use super::field::Field::{self, *};

/// The rank of a header with no qualifier. Of two columns for a field the lower rank is taken, and
/// equal ranks are ambiguous.
pub(super) const PLAIN: usize = 1;

/// Headers, folded and without spaces. Names are in order of preference.
pub(super) const HEADERS: [(Field, usize, &str); 30] = [
    (Length, PLAIN, "length l len lng lange laenge longueur long largo longitud dlugosc dl dlug"),
    (Width, PLAIN, "width w b wid breadth breite largeur larg ancho anchura szerokosc szer"),
    (Height, PLAIN, "height h ht hgt hohe hoehe hauteur haut alto altura wysokosc wys"),
    (Depth, PLAIN, "depth d t tiefe profondeur prof fondo profundidad glebokosc"),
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
        element panel items parts containers sheets",
    ),
    (Name, 100, "sku ref reference code id stock container sheet bin type model no nr pos lp"),
];

pub(super) const SIZE: &str = "size sizes dimension dimensions dims dim measurement measurements meas \
    masse abmessung abmessungen grosse groesse format taille medidas dimensiones tamano wymiary rozmiar";
pub(super) const WEIGHT: &str = "weight wt wgt gw grossweight grosswt gross mass kg kgs lb lbs gewicht \
    einzelgewicht stuckgewicht brutto bruttogewicht gewichtbrutto poids poidsbrut peso pesobruto \
    waga masa wagabrutto masabrutto ciezar";

/// Words that say only that a figure is that of one piece.
pub(super) const FILLERS: &str = "per pro je par por na of de du del the in en unit unitaire unitario \
    jednostkowa each ea single one item part piece pc pcs stk stuck szt carton ctn karton box case \
    package pkg pallet colis caja bulto cargo product panel sheet board outer outside external \
    master eur usd gbp pln chf";
pub(super) const STOCK_FILLERS: &str = "stock container bin inner inside internal interior innen";
pub(super) const RAW: &str =
    "raw rough cut cutting roh zuschnitt brut brute debit bruto corte surowa";
pub(super) const FINISHED: &str = "final finished fertig fini finie finale acabado koncowa";

pub(super) const COUNTS: &str = "quantity quantities qty qnty qte q ty count copies amount anzahl anz menge \
    stuckzahl stueckzahl quantite nb nbre nombre cantidad cant ilosc liczba available stock";
pub(super) const PIECES: &str =
    "pcs pc pieces units stuck stueck stk piezas unidades uds szt sztuk sztuki";
pub(super) const CARTONS: &str = "cartons ctns ctn boxes cases packages pkgs pallets kartons packstucke colli \
    colis cajas bultos kartony kartonow paczki sheets parts items containers";
pub(super) const CARTON: &str = "carton ctn box case package pkg pallet karton colis caja bulto";
pub(super) const AROUND_COUNTS: &str =
    "no nr number num of de per in total order ordered required needed";

/// Stems that suggest a field whose absence changes a plan without any error.
pub(super) const HINTS: [(Field, &str); 7] = [
    (Quantity, "qty quant anzahl menge cantidad ilosc pcs pieces cartons"),
    (Weight, "weight gewicht poids peso waga"),
    (MaxWeight, "weight payload capacity gewicht"),
    (Stackable, "stack nonstack unstack stapel gerb apil"),
    (Rotate, "rotat grain dreh"),
    (Vertical, "orientation rotat tilt upright"),
    (Material, "material"),
];
