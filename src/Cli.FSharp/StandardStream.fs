namespace FairCoverage.Cli

open System
open System.IO
open System.Runtime.InteropServices

module private Posix =
    [<Struct>]
    type Polled =
        { Descriptor: int
          Events: int16
          Happened: int16 }

    [<Literal>]
    let GetDescriptorFlags = 1

    /// POLLERR, POLLHUP and POLLNVAL.
    [<Literal>]
    let Faults = 0x38s

    [<DllImport("libc", EntryPoint = "fcntl")>]
    extern int control(int descriptor, int command)

    [<DllImport("libc")>]
    extern int poll(Polled& polled, unativeint count, int milliseconds)

    /// .NET hides both a pipe with no reader and a descriptor that was closed before the start. The runtime reuses
    /// such a number for a file of its own, which unlike an inherited one has the flag to close on exec.
    let isClosed (descriptor: int) =
        let mutable polled =
            { Descriptor = descriptor
              Events = 0s
              Happened = 0s }

        control (descriptor, GetDescriptorFlags) <> 0
        || (poll (&polled, 1un, 0) > 0 && (polled.Happened &&& Faults) <> 0s)

/// Standard output or error in a file or pipe. A failed write does not throw, so that the run still stores its files.
[<Sealed>]
type internal StandardStream(descriptor: int, openStream: unit -> Stream) =
    inherit Stream()
    let stream = lazy (openStream ())
    let mutable failure = None

    /// Why a write failed. Later ones are dropped.
    member _.Failure: string option = failure

    override _.Write(bytes: byte array, offset: int, count: int) : unit =
        if failure.IsNone && not (OperatingSystem.IsWindows()) && Posix.isClosed descriptor then
            failure <- Some "It is closed."

        if failure.IsNone then
            try
                stream.Value.Write(bytes, offset, count)
            with
            | :? IOException as fault -> failure <- Some(fault.Message.TrimEnd '.' + ".")
            | :? UnauthorizedAccessException -> failure <- Some "It is not open for writing."

    override _.Flush() : unit = ()
    override _.CanWrite: bool = true
    override _.CanRead: bool = false
    override _.CanSeek: bool = false
    override _.Length: int64 = raise (NotSupportedException())

    override _.Position
        with get (): int64 = raise (NotSupportedException())
        and set (_: int64): unit = raise (NotSupportedException())

    override _.Read(_: byte array, _: int, _: int) : int = raise (NotSupportedException())
    override _.Seek(_: int64, _: SeekOrigin) : int64 = raise (NotSupportedException())
    override _.SetLength(_: int64) : unit = raise (NotSupportedException())
