import PqCheck.Assignments.Rows
import Std.Data.HashSet

/-! # Trees on pieces, from which both kinds of row are made

Reading a tree takes a few steps in a hash table for each of its edges.
-/

namespace PqCheck.Assignments
variable {Q : Question} {L : Labelling Q} {edges : Array Edge} {node : Node}

/-- An edge of a tree, which leads from the piece nearer to the root to a new one. -/
structure TreeEdge where
  (number upper lower : Nat)

/-- A tree on pieces. Its edges are listed from the last to the first. -/
structure Tree where
  root : Nat
  pieces : Std.HashSet Nat
  edges : List TreeEdge

namespace Tree

/-- Adds the edge whose number is this entry. -/
@[inline] def grow (edges : Array Edge) (node : Node) (tree : Tree) (entry : Json) :
    Check Tree := do
  let number ← entry.toNat
  let some e := edges[number]? | reject "a tree has an edge that the graph lacks"
  let (a, b) := (node.piece e.u, node.piece e.v)
  match tree.pieces.contains a, tree.pieces.contains b with
  | true, false => return ⟨tree.root, tree.pieces.insert b, ⟨number, a, b⟩ :: tree.edges⟩
  | false, true => return ⟨tree.root, tree.pieces.insert a, ⟨number, b, a⟩ :: tree.edges⟩
  | _, _ => reject "an edge of a tree does not lead from it to a new vertex"

/-- Reads a root and the numbers of the edges. -/
def read (n : Nat) (edges : Array Edge) (node : Node) (root numbers : Json) : Check Tree := do
  let root := node.piece (← root.toIndex n)
  let numbers ← numbers.toArray
  numbers.foldlM (grow edges node) ⟨root, .insert (.emptyWithCapacity numbers.size) root, []⟩

/-- What the rows need to know of a tree, in a partition that parts no piece. -/
structure Fits (tree : Tree) (edges : Array Edge) (L : Labelling Q) : Prop where
  root_lt : tree.root < Q.graph.n
  ends_lt : ∀ e ∈ tree.edges, e.upper < Q.graph.n ∧ e.lower < Q.graph.n
  leaves : ∀ e ∈ tree.edges, ∀ c, (L.home e.upper == c) ≠ (L.home e.lower == c) →
    IsCut edges (L.home · == c) e.number
  /-- The path from the root to a piece on the other side of a set crosses to that side. -/
  crosses : ∀ (X : VertexSet), ∀ v ∈ tree.pieces, X v ≠ X tree.root →
    ∃ e ∈ tree.edges, X e.lower = X v ∧ X e.upper = X tree.root

/-- A tree still fits with one more edge from a piece that it has reached. -/
private theorem Fits.extend {tree : Tree} (h : tree.Fits edges L) (e : TreeEdge)
    (reached : e.upper ∈ tree.pieces) (ends : e.upper < Q.graph.n ∧ e.lower < Q.graph.n)
    (leaves : ∀ c, (L.home e.upper == c) ≠ (L.home e.lower == c) →
      IsCut edges (L.home · == c) e.number) :
    Fits ⟨tree.root, tree.pieces.insert e.lower, e :: tree.edges⟩ edges L := by
  refine ⟨h.root_lt, List.forall_mem_cons.2 ⟨ends, h.ends_lt⟩,
    List.forall_mem_cons.2 ⟨leaves, h.leaves⟩, fun X v => ?_⟩
  have := h.crosses X v
  have := h.crosses X _ reached
  simp only [List.mem_cons, exists_eq_or_imp, Std.HashSet.mem_insert]
  cases _ : X v <;> cases _ : X e.upper <;> grind

/-- Every tree that can be read fits each partition that agrees with its node. -/
theorem fits_of_read {root numbers : Json} {tree : Tree} (agrees : node.Agrees L)
    (ends : ∀ e ∈ edges, e.u < Q.graph.n ∧ e.v < Q.graph.n)
    (h : read Q.graph.n edges node root numbers = .ok tree) : tree.Fits edges L := by
  simp only [read, bind_eq_ok, ← Array.foldlM_toList] at h
  obtain ⟨root, known, numbers, -, h⟩ := h
  refine foldlM_invariant (·.Fits edges L) h
    ⟨agrees.piece_lt (Json.lt_of_toIndex known), nofun, nofun, by simp⟩ fun tree _ _ fits h => ?_
  simp only [grow, bind_eq_ok] at h
  obtain ⟨number, -, h⟩ := h
  split at h <;> try contradiction
  rename_i e found
  obtain ⟨exists_, rfl⟩ := Array.getElem?_eq_some_iff.1 found
  have ends := (ends _ (Array.getElem_mem exists_)).imp agrees.piece_lt agrees.piece_lt
  split at h <;> cases h
  · exact fits.extend ⟨number, node.piece _, node.piece _⟩ ‹_› ends fun c h =>
      ⟨exists_, by simpa [agrees.home_piece] using h⟩
  · exact fits.extend ⟨number, node.piece _, node.piece _⟩ ‹_› ends.symm fun c h =>
      ⟨exists_, by simpa [agrees.home_piece] using h.symm⟩

end Tree
end PqCheck.Assignments
