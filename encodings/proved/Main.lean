import Program.Certificate
import Program.Parser
import Program.Words

/-! # The program `pqcheck` -/

open PqCheck

def usage := "Usage: pqcheck INSTANCE.json CERTIFICATE.json

Verify a certificate's claims about an instance, with a checker that is proved correct in Lean.
Write the instance with `pqpart encode GRAPH -o INSTANCE.json` and the flags of your question.
A file that ends in .gz is read through gzip.

Exit codes: 0 verified, 1 rejected, 2 bad input, 3 not covered by this checker."

/-- Any error that this throws is bad input. -/
def load (path : String) : IO Json := do
  let mut bytes ← IO.FS.readBinFile path
  if path.endsWith ".gz" then
    let gzip ← IO.Process.spawn { cmd := "gzip", args := #["-dc", "--", path], stdout := .piped }
    bytes ← gzip.stdout.readBinToEnd
    if (← gzip.wait) ≠ 0 then throw <| .userError s!"{path}: gzip cannot unpack it"
  IO.ofExcept <| (Parser.parse bytes).mapError (s!"{path}: " ++ ·)

def verify (instancePath certificatePath : String) : IO UInt32 := do
  let (stated, certified) := (← load instancePath, ← load certificatePath)
  let fromInstance {α : Type} (reading : Reading α) : IO α := IO.ofExcept <| reading.mapError
    (s!"{instancePath}: {·}; write the instance with `pqpart encode GRAPH -o FILE.json`")
  let fromCertificate {α : Type} (reading : Reading α) : Check α := reading.mapError .rejected
  unless certified.field "proof" pure matches .ok _ do
    throw <| .userError s!"{certificatePath}: it has no proof; write one with --certificate FILE"
  let beyond ← fromInstance (Certificate.uncovered stated)
  let asked ← if beyond.isNone then some <$> fromInstance (Instance.read stated) else pure none
  let verdict : Check (List String) := do
    let some asked := asked | notCovered (beyond.getD "")
    if let some what ← fromCertificate (Certificate.uncovered certified) then notCovered what
    let certificate ← fromCertificate (Certificate.read asked certified)
    check asked.question certificate
    return s!"Verified, for the instance's {asked.described}:"
      :: (certificate.claims.map ("  " ++ asked.told ·)).eraseReps
  match verdict with
  | .ok lines => lines.forM IO.println; return 0
  | .error (.rejected reason) => IO.println s!"Rejected: {reason}."; return 1
  | .error (.notCovered what) =>
    IO.println s!"Not covered: {what}. Nothing is verified; use `pqpart verify`."
    return 3

def main : List String → IO UInt32
  | ["-h"] | ["--help"] => do IO.println usage; return 0
  | [instancePath, certificatePath] =>
    try verify instancePath certificatePath
    catch error => IO.eprintln s!"error: {error}"; return 2
  | _ => do IO.eprintln usage; return 2
