"""The three things that a file may hold, and that the solver takes."""

from dimchain.model.chains import SingleChain
from dimchain.model.plan import Plan
from dimchain.model.scheme import Scheme

Source = Plan | Scheme | SingleChain
