namespace FairCoverage.Reports

open System
open System.Collections.Generic
open FairCoverage

/// Lays positions flat for a map.
type internal FlatView =
    {
        Flatten: IReadOnlyList<float> -> float * float
        /// The edge of a ball with this radius and center.
        Outline: float -> IReadOnlyList<float> -> (float * float) list
        XTitle: string
        YTitle: string
    }

module internal FlatView =
    let private earth = Engine.Balls.EarthRadiusKm
    let private turn = [ for step in 0..36 -> Math.Tau * float step / 36.0 ]

    let private plane =
        { Flatten = fun at -> at[0], at[1]
          Outline = fun radius at -> [ for angle in turn -> at[0] + radius * cos angle, at[1] + radius * sin angle ]
          XTitle = "x"
          YTitle = "y" }

    let private dot (a: float array) (b: float array) = a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

    /// The unit vectors up, east and north at a latitude and longitude.
    let private frame (at: IReadOnlyList<float>) =
        let lat, lon = Double.DegreesToRadians at[0], Double.DegreesToRadians at[1]

        [| [| cos lat * cos lon; cos lat * sin lon; sin lat |]
           [| -sin lon; cos lon; 0.0 |]
           [| -sin lat * cos lon; -sin lat * sin lon; cos lat |] |]

    /// Azimuthal equidistant around the middle of the positions, which the date line and the poles do not disturb.
    let private globe (positions: IReadOnlyList<float> list) =
        let ups = [ for at in positions -> (frame at)[0] ]
        let sum axis = ups |> List.sumBy (Array.item axis)
        let lat = Double.RadiansToDegrees(atan2 (sum 2) (Double.Hypot(sum 0, sum 1)))
        let lon = Double.RadiansToDegrees(atan2 (sum 1) (sum 0))
        let middle = frame [| lat; lon |]

        let flatten (direction: float array) =
            let east, north = dot direction middle[1], dot direction middle[2]
            let km = earth * atan2 (Double.Hypot(east, north)) (dot direction middle[0])
            let bearing = atan2 north east
            Math.Round(km * cos bearing, 4), Math.Round(km * sin bearing, 4)

        let outline (km: float) (at: IReadOnlyList<float>) =
            let axes, arc = frame at, min Math.PI (km / earth)

            [ for angle in turn ->
                  Array.map3
                      (fun up east north -> up * cos arc + (east * cos angle + north * sin angle) * sin arc)
                      axes[0]
                      axes[1]
                      axes[2]
                  |> flatten ]

        let degrees (value: float) = value.ToString("0.00", Text.invariant)

        { Flatten = fun at -> flatten (Array.head (frame at))
          Outline = outline
          XTitle = $"km east of latitude {degrees lat}, longitude {degrees lon}"
          YTitle = "km north" }

    let create (metric: Engine.Metric) (positions: IReadOnlyList<float> list) =
        if metric = Engine.Metric.Globe then
            globe positions
        else
            plane
