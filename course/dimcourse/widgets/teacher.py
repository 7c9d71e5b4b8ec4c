"""The name under which copied notebooks import the teacher's page."""

from dimcourse.kit import TeacherDesk

__all__ = ["TeacherDesk"]
