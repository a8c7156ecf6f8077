namespace FairCoverage

/// One thing that is wrong with a model, its data or another file that was named.
[<StructuredFormatDisplay("{Display}")>]
type ModelError =
    {
        /// The file at fault, when there is one.
        File: string option
        /// The line in that file, counted from 1.
        Line: int64 option
        /// The key to change, as a model file spells it, such as "select.exactly".
        Key: string option
        /// What is wrong and what to change.
        Message: string
    }

    /// The error as "file:line: message", with no control codes.
    override this.ToString() : string =
        let place =
            match this.File, this.Line, this.Key with
            | Some file, Some line, _ -> file + ":" + line.ToString Text.invariant + ": "
            | None, Some line, _ -> "line " + line.ToString Text.invariant + ": "
            | Some place, None, _
            | None, None, Some place -> place + ": "
            | None, None, None -> ""

        Text.printable (place + this.Message)

    member private this.Display = this.ToString()

/// What Model.orFail raises. Its message has each error on a line.
[<Sealed>]
type ModelException internal (errors: ModelError list) =
    inherit exn(String.concat "\n" (List.map string errors))

    /// Everything that is wrong.
    member _.Errors: ModelError list = errors

module internal Errors =
    let atKey key message =
        { File = None
          Line = None
          Key = Some key
          Message = message }

    let inFile file (line: int option) message =
        { File = Some file
          Line = Option.map int64 line
          Key = None
          Message = message }

    let orElse value errors =
        if List.isEmpty errors then Ok value else Error errors
