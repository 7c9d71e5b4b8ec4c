"""The course's gettext catalogues: its own, and one in each lab's folder."""

from dimchain.i18n import Translator

_ = Translator("dimcourse", parts="lessons")
