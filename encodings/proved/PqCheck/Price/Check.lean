import PqCheck.Price.Parts
import PqCheck.Price.Pricing.Search

/-! # Branch and price: the parts and their trees, joined with the pricing search -/

namespace PqCheck.Price

/-- Checks a proof by branch and price that no partition has an objective below the bound. -/
def check (Q : Question) (objective : Objective) (bound : Nat) (steps : Array Json) : Check Unit :=
  checkWith listColumns Q objective bound steps

theorem check_sound {Q : Question} {objective : Objective} {bound : Nat} {steps : Array Json}
    (wellFormed : Q.WellFormed) (ok : check Q objective bound steps = .ok ()) :
    Q.BoundedBelow objective bound :=
  checkWith_sound listColumns_sound wellFormed ok

end PqCheck.Price
