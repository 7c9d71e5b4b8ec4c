"""The course's gettext catalogue."""

from dimchain.i18n import Translator

_ = Translator("dimcourse")
