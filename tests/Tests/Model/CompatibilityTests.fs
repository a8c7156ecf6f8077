/// What users have written against, or stored, must keep working.
module FairCoverage.Tests.Model.CompatibilityTests

open System
open System.IO
open System.Reflection
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes

let private fixtures = Disk.repository "tests/Tests/Model/Fixtures"

let rec private nameOf (kind: Type) =
    if kind.IsGenericType then
        let arguments = kind.GetGenericArguments() |> Array.map nameOf |> String.concat ", "
        $"{kind.Name.Split('`')[0]}<{arguments}>"
    else
        kind.Name

let private signature (method: MethodBase) =
    let parameters = method.GetParameters() |> Array.map (_.ParameterType >> nameOf)

    let result =
        match method with
        | :? MethodInfo as method -> " : " + nameOf method.ReturnType
        | _ -> ""

    let keyword =
        match method.GetCustomAttribute<CustomOperationAttribute>() |> box with
        | :? CustomOperationAttribute as operation -> " as " + operation.Name
        | _ -> ""

    $"""{method.Name}({String.concat ", " parameters}){result}{keyword}"""

/// What the compiler derives from the members that are listed.
let private isDerived (method: MethodBase) =
    List.contains method.Name [ "Equals"; "GetHashCode"; "CompareTo"; "get_Tag"; "ToString" ]
    || (method.Name.StartsWith "get_Is"
        && Reflection.FSharpType.IsUnion method.DeclaringType)

let private surface () =
    let declared =
        BindingFlags.Public
        ||| BindingFlags.Instance
        ||| BindingFlags.Static
        ||| BindingFlags.DeclaredOnly

    Set
        [ for kind in typeof<Model>.Assembly.GetExportedTypes() do
              for item in kind.GetMembers declared do
                  match item with
                  | :? MethodBase as method when not (isDerived method) ->
                      kind.FullName.Replace("FairCoverage.", "") + "." + signature method
                  | _ -> () ]

[<Tests>]
let tests =
    testList
        "compatibility"
        [ test "the F# surface is the recorded one" {
              let path = Path.Combine(fixtures, "surface.txt")
              let recorded, current = Set(File.ReadAllLines path), surface ()
              let lines (members: Set<string>) = "\n" + String.concat "\n" members

              Expect.isTrue
                  (recorded.IsSubsetOf current)
                  $"Users may depend on these, which are gone:{lines (recorded - current)}"

              Expect.isTrue
                  (current.IsSubsetOf recorded)
                  $"Make these internal, or add them to {path}:{lines (current - recorded)}"
          }

          for model in Directory.GetFiles(Path.Combine(fixtures, "format-1"), "*.toml") do
              test $"the stored model and result {Path.GetFileNameWithoutExtension model} keep their meaning" {
                  let stored = ok (StoredSelection.load (Path.ChangeExtension(model, "json")))

                  let result =
                      Model.load model
                      |> Result.bind Model.compile
                      |> Result.bind (CompiledModel.check stored)
                      |> ok

                  Expect.equal
                      (result.IsValid, Some result.Objective, result.Ratio)
                      (true, stored.Objective, stored.Ratio)
                      "figures"
              } ]
