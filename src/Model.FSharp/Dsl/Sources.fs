namespace FairCoverage

[<RequireQualifiedAccess>]
type Position =
    | LatLon of lat: float * lon: float
    | Xy of x: float * y: float
    | Xyz of x: float * y: float * z: float

type Element =
    { Id: string option
      Color: string
      Count: int64
      Weight: float
      Sets: string list
      Position: Position option }

/// Data given in code becomes a table, so that it gets the checks of any other.
module private Axes =
    let private named position =
        match position with
        | Position.LatLon(lat, lon) -> [ "lat", lat; "lon", lon ]
        | Position.Xy(x, y) -> [ "x", x; "y", y ]
        | Position.Xyz(x, y, z) -> [ "x", x; "y", y; "z", z ]

    let columns position = List.map fst (named position)

    let coordinates position =
        match position with
        | Position.LatLon _ -> Coordinates.LatLon("lat", "lon")
        | Position.Xy _ -> Coordinates.Xy("x", "y")
        | Position.Xyz _ -> Coordinates.Xyz("x", "y", "z")

    /// A position of another kind than the table's leaves its cells empty, which the reader reports with the row.
    let cells (axes: string list) (position: Position option) =
        match position with
        | Some position when columns position = axes -> [ for _, value in named position -> Cell.Number value ]
        | _ -> [ for _ in axes -> Cell.Empty ]

[<RequireQualifiedAccess>]
module Element =
    let create (color: string) : Element =
        { Id = None
          Color = color
          Count = 1L
          Weight = 1.0
          Sets = []
          Position = None }

    let withId (id: string) (element: Element) : Element = { element with Id = Some id }

    let withCount (count: int64) (element: Element) : Element = { element with Count = count }

    let withWeight (weight: float) (element: Element) : Element = { element with Weight = weight }

    let inSets (sets: string seq) (element: Element) : Element =
        { element with
            Sets = element.Sets @ List.ofSeq sets }

    let at (position: Position) (element: Element) : Element =
        { element with
            Position = Some position }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Elements =
    let ofTable (table: Table) : Elements =
        { Defaults.elements with
            Source = Some(ElementSource.Table table) }

    let private withColumns (columns: string list) (elements: (Element * Cell list) list) : Elements =
        let position = elements |> List.tryPick (fst >> _.Position)
        let axes = List.collect Axes.columns (Option.toList position)

        let row index (element: Element, further: Cell list) =
            [ Cell.Text(defaultArg element.Id (string (index + 1)))
              Cell.Text element.Color
              Cell.Exact(decimal element.Count)
              Cell.Number element.Weight
              Cell.Names element.Sets ]
            @ Axes.cells axes element.Position
            @ further

        { ofTable (
              Table.ofRows ([ "id"; "color"; "count"; "weight"; "sets" ] @ axes @ columns) (List.mapi row elements)
          ) with
            Id = Some "id"
            Color = [ "color" ]
            Count = Some "count"
            Weight = Some "weight"
            Coordinates = Option.map Axes.coordinates position }

    let ofSeqWith (columns: (string * ('T -> Cell)) list) (describe: 'T -> Element) (records: 'T seq) : Elements =
        [ for record in records -> describe record, [ for _, cell in columns -> cell record ] ]
        |> withColumns (List.map fst columns)

    let ofSeq (describe: 'T -> Element) (records: 'T seq) : Elements = ofSeqWith [] describe records

    let ofList (elements: Element list) : Elements = ofSeq id elements

    let ofDensities (region: (float * float) list) (colors: Density list) : Elements =
        let densities =
            { Region = region
              Colors = colors
              CellsPerAxis = None }

        { Defaults.elements with
            Source = Some(ElementSource.Densities densities) }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Density =
    let create (color: string) (population: int64) (at: float array -> float) : Density =
        { Color = color
          Population = population
          At = at }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Sets =
    let listedIn (column: string) : Sets = Sets.List(column, None)

    let separatedBy (separator: string) (column: string) : Sets = Sets.List(column, Some separator)

    let columns (columns: string list) : Sets = Sets.Columns columns

    let columnRange (first: string) (last: string) : Sets = Sets.ColumnRange(first, last)

    let valuesOf (columns: string list) : Sets =
        Sets.Values(List.map List.singleton columns, [])

    let combinationsOf (groups: string list list) (ignore: string list) : Sets = Sets.Values(groups, ignore)

    let pairs (table: Table) (set: string) (element: string) : Sets = Sets.Pairs(table, set, element, None)

    let distances (table: Table) (set: string) (element: string) (distance: string) (within: float) : Sets =
        Sets.Pairs(table, set, element, Some(distance, within))

    let endpoints (one: string) (other: string) : Sets = Sets.Endpoints(one, other)

    let neighbors (edges: Table) (one: string) (other: string) : Sets = Sets.Neighbors(edges, one, other)

    let radius (sites: Table) (id: string) (coordinates: Coordinates) (reach: Reach) : Sets =
        Sets.Radius(sites, Some id, coordinates, reach)

    let sites (table: Table) (id: string list) (coordinates: Coordinates) (reach: SiteReach) : Sets =
        SiteSets.create table id coordinates reach

    let polygons (layer: Table) (id: string) : Sets = Sets.Polygons(layer, [ id ])

    let anywhere (reach: Reach) : Sets = Sets.Anywhere reach

    let ofElements: Sets = listedIn "sets"

    let ofList (sets: (string * string list) list) : Sets =
        let rows =
            [ for name, members in sets do
                  if members.IsEmpty then
                      [ Cell.Text name; Cell.Empty ]

                  for element in members do
                      [ Cell.Text name; Cell.Text element ] ]

        pairs (Table.ofRows [ "set"; "element" ] rows) "set" "element"

    let ofSeq (name: 'T -> string) (members: 'T -> #seq<string>) (records: 'T seq) : Sets =
        ofList [ for record in records -> name record, List.ofSeq (members record) ]

    let ofSites (reach: Reach) (sites: (string * Position) seq) : Sets =
        let sites = List.ofSeq sites

        let kind =
            match sites, reach with
            | (_, position) :: _, _ -> position
            | [], Reach.Km _ -> Position.LatLon(0.0, 0.0)
            | [], Reach.Radius _ -> Position.Xy(0.0, 0.0)

        let axes = Axes.columns kind

        let rows =
            [ for name, position in sites -> Cell.Text name :: Axes.cells axes (Some position) ]

        radius (Table.ofRows ("site" :: axes) rows) "site" (Axes.coordinates kind) reach

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Costs =
    let ofTable (table: Table) (set: string) (cost: string) : Costs =
        { Table = table
          SetColumn = set
          CostColumn = cost }

    let ofSeq (costs: (string * decimal) seq) : Costs =
        ofTable
            (Table.ofRows [ "set"; "cost" ] [ for set, cost in costs -> [ Cell.Text set; Cell.Exact cost ] ])
            "set"
            "cost"
