"""The name under which copied notebooks import the teacher's page."""

from dimcourse.screens.teacher import TeacherDesk

__all__ = ["TeacherDesk"]
