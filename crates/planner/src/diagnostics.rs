//! All that the planner has to tell: its errors, warnings and notes. A variant's name is its code.

use model::diagnostic::{Quoted, Remedy};
use model::job::Problem;
use model::{Diagnostic, Number, Unit};

model::diagnostics! {
    /// A text is not of the kind that its option takes.
    pub enum BadValue<'a> {
        NotTrueOrFalse = "must be true or false";
        NotWhole(text: Quoted) = "{text} is not a whole number";
        OverLimit(text: Quoted, limit: u64) = "{text} is over the limit of {limit}";
        NotSeconds(limit: u32) = "give seconds from 0 to {limit}";
        NotCount = "give a whole number from 1, or unlimited";
        NotSize(text: Quoted, form: &'a str) = "{text} is not {form}";
        ZeroSide(text: Quoted) = "a side of {text} is zero";
        NotStock(cause: Diagnostic, presets: Vec<&'a str>) = "{cause}; the presets are {presets}";
        NotAChoice(text: Quoted, choices: Vec<&'a str>) = "{text} is none of {choices}";
        NotColumn = "write it as in quantity=Cartons";
        NotParameter(text: Quoted) = "{text} is not NAME=VALUE, as in iterations=500";
        NotInstances = "give a number from 1, a range such as 1-10, or all";
        NeedsTable = "takes a table";
    }
}

model::diagnostics! {
    /// An option does not go with the command, the lists or another option.
    pub enum BadOption<'a> {
        UnknownOption(command: String, name: Quoted, known: Vec<&'a str>) =
            "{command} has no option {name}; it has {known}";
        GivenTwice = "is given twice";
        SameTable = "is given the same table twice";
        TooFewStages = "there must be at least 2 stages";
        TakesNoTable = "takes no table";
        Conflict(other: Remedy) = "cannot be used with {other}";
        NeedsOption(other: Remedy) = "needs {other}";
        NoStockTable(option: &'a str) = "there is no table of stock; give one to {table}",
            table = Remedy::mention(option);
        ForOneCase = "is for a pallet of one case, and cannot be used with a list";
        ForMixedCases = "needs a list of cases, in place of {case}", case = Remedy::mention("case");
        OtherSides(sides: usize) = "give {sides} sides, as the pieces have";
        MayNotStand(item: Quoted) = "the list says that {item} may not stand upright";
        OtherMethod(method: &'a str, problem: Problem, methods: Vec<&'a str>) =
            "the method {method} is not one for this {problem} job, which has {methods}; give {auto}",
            auto = Remedy::set("method", "auto");
        Unsupported(method: &'a str, constraint: &'a str) =
            "the method {method} cannot honour {constraint}; {auto} can",
            auto = Remedy::set("method", "auto");
        NeedsPaper = "is only for a paper's method; choose one with {method}",
            method = Remedy::mention("method");
        UnknownParameter(method: &'a str, name: Quoted, known: Vec<String>) =
            "{method} has no parameter {name}; it has {known}";
        BadParameter(name: String, expected: String, text: Quoted) =
            "{name} takes {expected}, not {text}";
        SetTwice(name: Quoted) = "{name} is set twice";
        NoTimes = "give a whole number from 1";
        TooManyTimes(times: u64, limit: u64) =
            "{times} times the list is over the limit of {limit} pieces";
        NothingToRepeat = "the case has no quantity to multiply";
        OtherProblem(problem: Problem, wanted: Problem) =
            "a {problem} job cannot be solved as {wanted}";
    }
}

model::diagnostics! {
    /// A job lacks something that it needs.
    pub enum Missing<'a> {
        NoList = "there is no list of items";
        NoStock(option: &'a str, roll: Option<&'a str>) = "there is no stock: give {size} or {table}",
            size = Vec::from_iter([option].into_iter().chain(roll).map(Remedy::mention)), table = Remedy::mention("stock");
        EmptyStock(option: &'a str) = "it has no rows, so there is no stock: add some, or give {size}",
            size = Remedy::mention(option);
        NoUnit = "the sizes have no unit, and beside stock in feet or inches they may be inches; \
            give {inches} or {millimetres}",
            inches = Remedy::set("unit", "in"), millimetres = Remedy::set("unit", "mm");
        UnpricedSize(priced: Remedy) =
            "other stock has a price, so this needs one too; give it as in {priced}";
        UnpricedRow = "other stock has a price, so this needs one too; an offcut's is 0";
        NoDeck = "there is no deck: give its size or a preset, such as {deck}",
            deck = Remedy::set("pallet", "eur");
        NoCases = "there are no cases: give a list or {case}", case = Remedy::mention("case");
        NoHeightLimit = "mixed cases need a height limit: give {limit}",
            limit = Remedy::mention("max-height");
        NoQuantity = "to choose among containers, give the number of cases as {quantity}",
            quantity = Remedy::mention("quantity");
        NoHeadroom = "an empty pallet is too high for the containers; check {height}",
            height = Remedy::mention("deck-height");
    }
}

model::diagnostics! {
    /// A plan cannot be written in the format that was asked for.
    pub enum BadFormat {
        UnknownExtension(extensions: String) = "its name must end in {extensions}";
        NotFlat = "DXF is for flat plans: cut, pack and fit";
        NoOffcuts = "only the plans of cut and bars have offcuts";
        TooManyRows(count: usize, limit: usize) =
            "the plan lists {count} placements, and a sheet of Excel holds {limit}; write it as .csv";
        Unwritable(cause: String) = "{cause}";
    }
}

#[cfg(not(target_family = "wasm"))]
model::diagnostics! {
    /// A file cannot be read or written, or is not what the command takes.
    pub enum BadFile {
        CannotRead(cause: String) = "{cause}";
        FileTooLarge(mebibytes: usize) = "the file is over the limit of {mebibytes} MiB";
        TooManyJobs(limit: usize) = "over the limit of {limit} jobs";
        SeveralFromStandardInput = "only one table can come from standard input";
        NotAJob = "a list is not a whole job; give it to load, cut or pack";
        SeveralJobs(count: usize) = "these are {count} jobs; solve one at a time";
        SeveralInstances(count: usize) = "choose among its {count} instances with {first}, a range, or all",
            first = Remedy::set("instance", "1");
        CannotWrite(cause: String) = "cannot be written: {cause}";
        OutputIsInput = "cannot be written: it is an input of this run";
        NotARack(loss: String) =
            "cannot be written as the rack, since {loss} in it would be lost; give {offcuts} a file of its own",
            offcuts = Remedy::mention("offcuts");
        NoRackYet = "there is no such rack yet; leave it out of {stock} for the first job, and {offcuts} starts it",
            stock = Remedy::mention("stock"), offcuts = Remedy::mention("offcuts");
        OffcutGone(offcut: Quoted) =
            "the plan is not booked, since it takes {offcut}, which is gone from the rack; \
             unless it was booked before, plan the job again";
        OutputRepeated = "cannot be written: another output of this run goes there too";
        TraceIsCsv = "a trace is a CSV file, so give it a name such as trace.csv";
        OutputIsFolder = "cannot be written: it is a folder";
        OutputIsReadOnly = "cannot be written: it is read-only";
        NoFolder(folder: String) = "cannot be written: there is no folder {folder}";
    }
}

#[cfg(not(target_family = "wasm"))]
model::diagnostics! {
    /// What keeps a day's orders from being planned, or some of them from shipping.
    pub enum OfOrders<'a> {
        NoCartons = "there are no cartons: give their table to {stock}", stock = Remedy::mention("stock");
        NoWeights = "the rates go by weight, and the products have none; add a column `weight`";
        NoZones(zones: Vec<Quoted>) =
            "the rates differ among the zones {zones}, and no order has one; add a column `zone`";
        AllPadding = "leaves no room in any carton";
        NotForParcels = "its name must end in .csv, .xlsx, .html or .jsonl";
        DayInterrupted = "interrupted before all orders were planned, so nothing is written";
        IdleRate = "it takes no carton, even an empty one; check the units of its limits";

        NoRateForZone(zone: Quoted) = "no rate is for the zone {zone}";
        NoZone = "it has no zone, and every rate is for one";
        TooManyPieces(limit: u64) = "it is over the limit of {limit} pieces in an order";
        TooManyDigitsToPrice = "its weights or sizes have too many digits to be priced";
        OrderHeld(order: Quoted, cause: Diagnostic) = "order {order} is not packed: {cause}";
        PiecesLeft(order: Quoted, quantity: u64, sku: Quoted, reason: &'a str) =
            "order {order}: {quantity} x {sku} cannot ship: {reason}";
    }
}

model::diagnostics! {
    /// A plan is not valid.
    pub enum Invalid {
        InvalidPlan(cause: Diagnostic) = "the plan is not valid: {cause}";
        FalseOptimum(found: String) =
            "the plan is not valid: it claims that no plan is better, but there is one of {found} (rule: bound)";
        FalseBound(found: String) =
            "the plan is not valid: it claims a bound for all plans, but there is one of {found} (rule: bound)";
        SolverBug(violation: String) =
            "the solver's plan is not valid, which is a bug in Packwright: {violation}";
        SolverCrash = "the solver crashed, which is a bug in Packwright";
    }
}

model::diagnostics! {
    /// The plan may not be what the user meant.
    pub enum Warning<'a> {
        UnpricedStock = "it has no cost, unlike other stock, so its area or volume stands for one";
        LoneMatch(label: Quoted) =
            "no other row has the match {label}, so it is in no run; give each part of a run its own row";
        GrainAlongShorterSide =
            "it is wider than long, so its grain is taken to run along the shorter side; if it does not, swap its sides";
        NoBands = "no bands were read from the list, so {deduct} takes nothing off; \
            the columns `edge_l1`, `edge_l2`, `edge_w1` and `edge_w2` give them",
            deduct = Remedy::mention("deduct-edging");
        UnitDoubted(side: Number) =
            "no unit is stated, so the stock is at most {side} mm long, and is cut with the usual kerf; \
             if that is not meant, give {inches} or {centimetres}, or {kerf}",
            inches = Remedy::set("unit", "in"), centimetres = Remedy::set("unit", "cm"), kerf = Remedy::mention("kerf");
        WideKerf(kerf: Number, unit: Unit) =
            "the kerf is {kerf} {unit}, which is wider than a blade; it may have a unit of its own, as in {example}",
            example = Remedy::set("kerf", "3.2mm").example();
        IdleWeightLimit = "the list has no weights, so {limit} limits nothing",
            limit = Remedy::mention("max-weight");
        RaisedPayload(stock: Quoted, payload: String, usual: String) =
            "{stock} is given a payload of {payload}, above the preset's {usual}; \
             if that is its gross limit, take the tare off it, and if it is in pounds, add `lb`";
        IdleAxles = "the list has no weights, so the axles limit nothing";
        GreedyFallback(method: &'a str, why: &'a str) =
            "a greedy fill made layouts in place of {method}: {why}";
        SavedWarning(text: &'a str) = "{text}";
    }
}

model::diagnostics! {
    /// What was done, or might suit better.
    pub enum Note {
        FewerWouldDo(containers: u64) =
            "without costs the plan uses the least volume; {fewer} would do, with {goal}",
            fewer = render::internal::counted(containers, "container"),
            goal = Remedy::set("goal", "fewest");
        StockRenamed(name: Quoted) = "another table has this name too, so the plan calls it {name}";
        GrainAlongLongerSide(length: Number, unit: Unit) =
            "the grain is taken to run along the sheet's longer side, of {length} {unit}";
        Booked(taken: u64, added: u64) = "booked: {offcuts} taken, {added} added",
            offcuts = render::internal::counted(taken, "offcut");
        AlreadyBooked = "the rack is already as this plan leaves it, so nothing is booked; \
            a repeat order needs a plan of its own, under another title";
        OldRackKept(copy: String) =
            "it was not given to {stock}, so it is now the rack of this job alone; the old one is kept as {copy}",
            stock = Remedy::mention("stock");
        AlsoRead(file: String) = "also read {file}";
    }
}
