namespace FairCoverage

/// Where a model's keys stand in its file, for messages. It plays no part in the equality of models.
[<Sealed>]
type Origin internal (file: string option, lines: Lazy<Map<string, int>>, asRead: Lazy<Entries.Entry list>) =
    static member internal None = Origin(None, lazy Map.empty, lazy [])

    /// The model file, if the model was read from one.
    member _.File: string option = file

    /// The line of each dotted key and table.
    member internal _.Lines = lines.Value

    /// The values that the file gave, which tell whether a key was changed since.
    member internal _.AsRead = asRead.Value

    /// True for any other origin.
    override _.Equals(other: obj) : bool = other :? Origin

    /// The same for every origin.
    override _.GetHashCode() : int = 0

/// What to cover, what to choose from, the rules and the solver's settings, as one immutable value.
[<StructuredFormatDisplay("{Display}")>]
type Model =
    {
        Name: string option
        Elements: Elements
        Sets: Sets option
        Costs: Costs option
        Select: Select
        Fairness: Fairness
        Settings: Settings
        /// Attributes, the goal, limits and the other keys that the parts above have no field for.
        Question: Question
        /// The folder that relative paths start from. With None, the working directory.
        Folder: string option
        Origin: Origin
    }

    member internal this.Goal: Goal = this.Question.Aim.Goal

    /// False when only attributes color the elements.
    member internal this.HasOwnColors: bool =
        this.Question.Attributes.IsEmpty
        || not (this.Elements.Color.IsEmpty && this.Elements.ColorCounts.IsEmpty)

    /// The max_ratio of [fairness], unless it was left to its default.
    member internal this.WrittenRatio: decimal option =
        Some this.Fairness.MaxRatio
        |> Option.filter (fun ratio -> ratio <> Defaults.fairness.MaxRatio || this.Question.Aim.WritesDefaultRatio)

    member internal this.Entries: Entries.Entry list =
        let shownRatio =
            if this.HasOwnColors && this.Goal <> Goal.WorstOff then
                Some this.Fairness.MaxRatio
            else
                this.WrittenRatio

        Entries.head this.Name
        @ Entries.elements this.Question this.Elements
        @ List.collect Entries.sets (Option.toList this.Sets)
        @ Entries.aboutSets this.Question this.Costs
        @ Entries.objective this.Question
        @ Entries.select this.Question this.Select
        @ List.concat (List.mapi Entries.limit this.Question.Limits)
        @ Entries.fairness this.HasOwnColors shownRatio this.Fairness
        @ List.collect Entries.attribute this.Question.Attributes
        @ Entries.settings this.Settings

    static member internal Empty =
        { Name = None
          Elements = Defaults.elements
          Sets = None
          Costs = None
          Select = Defaults.select
          Fairness = Defaults.fairness
          Settings = Settings.basic
          Question = Question.Plain
          Folder = None
          Origin = Origin.None }

    /// The model as TOML, with a comment in place of any data that is given in code.
    override this.ToString() : string =
        Entries.render (fun _ -> []) this.Entries

    member private this.Display = "\n" + this.ToString()
