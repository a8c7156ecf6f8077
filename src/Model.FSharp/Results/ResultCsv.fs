/// Results as CSV, in which a spreadsheet sees names as text.
module internal FairCoverage.ResultCsv

open System
open System.IO
open System.Text
open Microsoft.VisualBasic.FileIO

let private startsFormula (text: string) =
    Data.Outputs.SpreadsheetFormula.Starts(text.AsSpan())

let private cell (text: string) =
    let guarded = if startsFormula text then "'" + text else text

    if guarded.IndexOfAny [| ','; ';'; '"'; '\t'; '\r'; '\n' |] >= 0 then
        Text.quoted (guarded.Replace("\"", "\"\""))
    else
        guarded

let private figure (value: Nullable<float>) =
    if value.HasValue then Text.shortest value.Value else ""

let private lines (rows: string list list) =
    String.concat "" [ for row in rows -> String.concat "," row + "\n" ]

/// Excel reads a file as UTF-8 only if it has a byte order mark.
let forFile (csv: string) =
    if Ascii.IsValid(csv.AsSpan()) then csv else "\uFEFF" + csv

let private axes (balls: Engine.Balls) =
    match balls with
    | null -> []
    | _ when balls.Metric = Engine.Metric.Globe -> [ "lat"; "lon" ]
    | _ -> List.take balls.Dimension [ "x"; "y"; "z" ]

/// A row for each chosen set, with what it adds to those above it.
let result (problem: Engine.Problem) (selection: Engine.Evaluation) =
    let costs = problem.Rules.Costs

    let centers =
        if isNull selection.Centers then
            readOnlyDict []
        else
            readOnlyDict (Seq.zip selection.Selected selection.Centers)

    lines
        [ [ "set"
            "adds"
            for color in problem.Instance.ColorNames do
                cell ("adds " + color)
            if not (isNull costs) then
                "cost"
            yield! axes problem.Instance.Balls ]

          for added in problem.Contributions selection do
              [ cell added.Set
                Text.shortest added.Value
                for count in added.ExactCovered do
                    Text.exact count
                if not (isNull costs) then
                    Text.exact costs[added.Set]
                if centers.Count > 0 then
                    yield! Seq.map Text.shortest centers[added.Set] ] ]

/// A row for each point of a frontier or a curve.
let points (axis: Tables.Axis) (compiled: CompiledModel) (points: Engine.Solution list) =
    let goal = compiled.Model.Goal

    lines
        [ [ axis.Key
            "ratio"
            "objective"
            "upper_bound"
            "gap"
            "status"
            "selected"
            if goal <> Goal.MostCovered then
                "goal_value"
                "goal_bound" ]

          for point in points do
              [ axis.At point
                figure (Option.toNullable (Figures.greatestRatio compiled.Problem.Instance point.Selection))
                Text.shortest point.Selection.Objective
                figure point.UpperBound
                figure point.Gap
                string (Status.Of point.Status)
                cell (String.concat "; " point.Selection.Selected)
                if goal <> Goal.MostCovered then
                    Text.shortest point.Goal.Value
                    figure point.Goal.Bound ] ]

/// The delimiter, if the text starts as `result` writes it. A spreadsheet may have saved it with another.
let delimiterOf (text: string) =
    let header = text.Substring(0, min 16 text.Length).Replace("\"", "")

    [ ","; ";"; "\t" ]
    |> List.tryFind (fun delimiter -> header.StartsWith("set" + delimiter + "adds", StringComparison.Ordinal))

let private rowsOf (delimiter: string) (text: string) =
    use parser =
        new TextFieldParser(new StringReader(text), Delimiters = [| delimiter |], TrimWhiteSpace = false)

    [ while not parser.EndOfData do
          let line = int parser.LineNumber
          line, parser.ReadFields() ]

/// The selection in a file that `result` wrote.
let read (file: string) (delimiter: string) (text: string) : Result<StoredSelection, ModelError list> =
    let unguarded (name: string) =
        if name.StartsWith '\'' && startsFormula name[1..] then
            name[1..]
        else
            name

    try
        let all = rowsOf delimiter text
        let header = snd all.Head
        let rows = all.Tail |> List.filter (snd >> Array.exists ((<>) ""))

        let axes =
            [ "lat"; "lon"; "x"; "y"; "z" ]
            |> List.choose (fun axis -> Array.tryFindIndex ((=) axis) header)

        let center (row: string array) =
            [ for axis in axes ->
                  match
                      Double.TryParse(
                          defaultArg (Array.tryItem axis row) "",
                          Globalization.NumberStyles.Float,
                          Text.invariant
                      )
                  with
                  | true, coordinate -> coordinate
                  | _ -> nan ]

        [ for line, row in rows do
              if List.exists Double.IsNaN (center row) then
                  Errors.inFile file (Some line) "A coordinate is not a number. Write it with a decimal point." ]
        |> Errors.orElse
            { Selected = [ for _, row in rows -> unguarded row[0] ]
              Centers =
                if axes.IsEmpty then
                    None
                else
                    Some(List.map (snd >> center) rows)
              Objective = None
              Ratio = None }
    with :? MalformedLineException as failure ->
        Error
            [ Errors.inFile file (Some(int failure.LineNumber)) "The quotes in this row do not match. Close each one." ]
